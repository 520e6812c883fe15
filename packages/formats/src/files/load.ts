import type { Network } from '@pathloom/routing-model';
import type { DemandOptions, TopologyOptions } from '../options.js';
import { type DemandsResult, readDemands } from '../read-demands.js';
import { readTopology, type TopologyResult } from '../read-topology.js';
import { displayName, type InputLimits, readInput } from './read-input.js';

/** How to load a topology. */
export interface LoadTopologyOptions extends Omit<TopologyOptions, 'nodes'>, InputLimits {
  /** The path of a node table. */
  nodes?: string;
}

/** Reads a topology from a path, as {@link readInput} opens it. */
export async function loadTopology(path: string, options: LoadTopologyOptions = {}): Promise<TopologyResult> {
  const input = await readInput(path, options);
  const nodes =
    options.nodes === undefined
      ? undefined
      : { input: await readInput(options.nodes, options), file: displayName(options.nodes) };
  return readTopology(input, { ...options, file: options.file ?? displayName(path), nodes });
}

/** Reads demands from a path, as {@link readInput} opens it. */
export async function loadDemands(
  path: string,
  network: Network | undefined,
  options: DemandOptions & InputLimits = {},
): Promise<DemandsResult> {
  return readDemands(await readInput(path, options), network, { ...options, file: options.file ?? displayName(path) });
}
