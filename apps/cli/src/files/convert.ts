import { extname } from 'node:path';
import {
  type TopologyResult,
  type WritableDemandFormat,
  type WritableTopologyFormat,
  writeDemands,
  writeNodeTable,
  writeTopology,
} from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import { type Demand, InputError } from '@pathloom/routing-model';
import type { OutputFlags } from '../flags/output.js';
import type { ReadFlags } from '../flags/reading.js';
import { checkDestinations } from '../output/destination.js';
import { complain, print } from '../output/print.js';
import { openDemands, openEither, openTopology } from './read.js';

export interface ConvertFlags extends ReadFlags, OutputFlags {
  to?: string;
  topology?: string;
  nodesOut?: string;
  demandsOut?: string;
}

interface Output {
  path: string;
  format: string;
  text: string;
}

export async function convert(from: string, to: string, flags: ConvertFlags): Promise<void> {
  checkDestinations([to, flags.nodesOut, flags.demandsOut], [from, flags.nodes, flags.topology]);
  const read =
    flags.topology === undefined
      ? await openEither(from, flags)
      : await openDemands(from, (await openTopology(flags.topology, flags)).network, flags);
  if (!('network' in read) && (flags.nodesOut ?? flags.demandsOut) !== undefined) {
    throw new InputError({
      file: from,
      problem: 'this is not a topology',
      advice: 'Leave out --nodes-out and --demands-out.',
    });
  }
  const outputs =
    'network' in read ? topologyOutputs(read, from, to, flags) : [demandOutput(read.demands, to, flags.to)];
  for (const { path, text } of outputs) await writeFileAtomic(path, text);
  const files = outputs.map(({ path, format }) => ({ path, format }));
  print(flags, { files, warnings: read.warnings }, () => files.map(({ path, format }) => `Wrote ${path} (${format}).`));
}

function topologyOutputs(
  { network, demands }: TopologyResult,
  from: string,
  to: string,
  flags: ConvertFlags,
): Output[] {
  const { nodesOut, demandsOut } = flags;
  const format = flags.to ?? formatFor(to, { '.csv': 'csv', '.graphml': 'graphml', '.json': 'node-link' });
  const outputs = [{ path: to, format, text: writeTopology(network, format as WritableTopologyFormat) }];
  const needsTable = network.someNode((node, known) => Object.keys(known).length > 0 || network.degree(node) === 0);
  if (nodesOut !== undefined) outputs.push({ path: nodesOut, format: 'csv', text: writeNodeTable(network) });
  else if (format === 'csv' && needsTable) {
    complain('warning', `${to} holds links alone. Add --nodes-out FILE to keep what is known of the nodes.`);
  }
  if (demandsOut !== undefined) {
    if (!demands)
      throw new InputError({ file: from, problem: 'the file holds no demands', advice: 'Leave out --demands-out.' });
    outputs.push(demandOutput(demands, demandsOut));
  } else if (demands) complain('warning', `${from} also holds demands. Add --demands-out FILE to keep them.`);
  return outputs;
}

function demandOutput(
  demands: Demand[],
  path: string,
  format = formatFor(path, { '.csv': 'csv', '.json': 'json' }),
): Output {
  return { path, format, text: writeDemands(demands, format as WritableDemandFormat) };
}

function formatFor(file: string, byEnding: Partial<Record<string, string>>): string {
  const format = byEnding[extname(file).toLowerCase()];
  if (format) return format;
  const advice = `End it in ${Object.keys(byEnding).join(', ')}, or give --to.`;
  throw new InputError({ file, problem: 'the name does not tell which format to write', advice });
}
