import type { Demand, Network } from '@pathloom/routing-model';
import { checkFormat } from './check-format.js';
import { writeCsvDemands, writeCsvLinks } from './writers/csv.js';
import { writeGraphml } from './writers/graphml.js';
import { writeGraphology, writeJsonDemands, writeNodeLink } from './writers/json.js';

/** The formats that {@link writeTopology} writes. */
export const WRITABLE_TOPOLOGY_FORMATS = ['csv', 'graphml', 'node-link', 'graphology'] as const;

/** The formats that {@link writeDemands} writes. */
export const WRITABLE_DEMAND_FORMATS = ['csv', 'json'] as const;

/** One of {@link WRITABLE_TOPOLOGY_FORMATS}. */
export type WritableTopologyFormat = (typeof WRITABLE_TOPOLOGY_FORMATS)[number];

/** One of {@link WRITABLE_DEMAND_FORMATS}. */
export type WritableDemandFormat = (typeof WRITABLE_DEMAND_FORMATS)[number];

/** Writes a network so that it reads back equal. CSV holds only the links: `writeNodeTable` writes the nodes. */
export function writeTopology(network: Network, format: WritableTopologyFormat): string {
  checkFormat(format, WRITABLE_TOPOLOGY_FORMATS, 'writing a topology');
  return { csv: writeCsvLinks, graphml: writeGraphml, 'node-link': writeNodeLink, graphology: writeGraphology }[format](
    network,
  );
}

/** Writes demands so that they read back equal. */
export function writeDemands(demands: readonly Demand[], format: WritableDemandFormat): string {
  checkFormat(format, WRITABLE_DEMAND_FORMATS, 'writing demands');
  return { csv: writeCsvDemands, json: writeJsonDemands }[format](demands);
}
