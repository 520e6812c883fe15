import {
  type DemandFormat,
  type DemandOptions,
  type DemandsResult,
  detectFormat,
  parseDelay,
  parseRate,
  readDemands,
  readTopology,
  TOPOLOGY_FORMATS,
  type TopologyOptions,
  type TopologyResult,
} from '@pathloom/formats';
import { loadDemands, readInput } from '@pathloom/formats/node';
import { InputError, type Network } from '@pathloom/routing-model';
import type { ReadFlags } from '../flags/reading.js';
import { printWarnings } from '../output/print.js';

const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** Reads a topology as the flags say, and prints its warnings. */
export async function openTopology(path: string, flags: ReadFlags & { demands?: string }): Promise<TopologyResult> {
  if ([path, flags.nodes, flags.demands].filter((input) => input === '-').length > 1) {
    throw new InputError({ problem: 'two inputs are standard input', advice: 'Give - for only one of them.' });
  }
  return warned(await readTopologyFile(path, flags));
}

/** The same, leaving the warnings to the caller. */
export async function readTopologyFile(path: string, flags: ReadFlags): Promise<TopologyResult> {
  return readTopology(await readInput(path, flags), await topologyOptions(path, flags));
}

/** Reads demands as the flags say, and prints their warnings. */
export async function openDemands(path: string, network: Network, flags: ReadFlags): Promise<DemandsResult> {
  return warned(await loadDemands(path, network, demandOptions(path, flags)));
}

/** Reads a file that may hold a topology or demands. */
export async function openEither(path: string, flags: ReadFlags): Promise<TopologyResult | DemandsResult> {
  const input = await readInput(path, flags);
  const file = nameOf(path);
  const kind = kindOf(input, file, flags);
  if (kind === 'nodes') {
    throw new InputError({
      file,
      problem: 'this is a table of nodes',
      advice: 'Give it as --nodes, beside the links.',
    });
  }
  if (kind === 'topology') return warned(readTopology(input, await topologyOptions(path, flags)));
  const format = flags.demandsFormat ?? (flags.format as DemandFormat | undefined);
  return warned(readDemands(input, undefined, { ...demandOptions(path, flags), format }));
}

function kindOf(input: Uint8Array, file: string, flags: ReadFlags): 'topology' | 'demands' | 'nodes' {
  const { format, demandsFormat, encoding, decimal } = flags;
  if (demandsFormat) return 'demands';
  if (format && !TOPOLOGY_FORMATS.includes(format) && ['matrix', 'json'].includes(format)) return 'demands';
  try {
    return detectFormat(input, { file, encoding, decimal }).kind;
  } catch (error) {
    if (format) return 'topology';
    throw error;
  }
}

async function topologyOptions(path: string, flags: ReadFlags): Promise<TopologyOptions> {
  const { nodes, defaultCapacity, defaultDelay } = flags;
  return {
    ...flags,
    file: nameOf(path),
    nodes: nodes === undefined ? undefined : { input: await readInput(nodes, flags), file: nameOf(nodes) },
    defaultCapacityMbps: defaultCapacity === undefined ? undefined : parseRate(defaultCapacity),
    defaultDelayMs: defaultDelay === undefined ? undefined : parseDelay(defaultDelay),
  };
}

function demandOptions(path: string, flags: ReadFlags): DemandOptions {
  return { ...flags, file: nameOf(path), format: flags.demandsFormat };
}

function warned<Result extends TopologyResult | DemandsResult>(result: Result): Result {
  printWarnings(result.warnings);
  return result;
}
