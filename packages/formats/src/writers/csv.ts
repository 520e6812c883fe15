import type { Demand, Network } from '@pathloom/routing-model';
import { STAMPS } from '../stamp.js';
import { type CsvCell, writeCsv } from '../table/write-csv.js';
import { joinRiskGroups } from '../topology/risk-groups.js';
import { type LinkRecord, linkRecords } from './link-records.js';

/** Writes the links. A circuit whose directions are adjacent and alike takes one row; any other direction has its own. */
export function writeCsvLinks(network: Network): string {
  const links = linkRecords(network);
  const values = (link: LinkRecord): CsvCell[] => [
    link.capacityMbps,
    link.delayMs,
    link.igpWeight,
    joinRiskGroups(link.riskGroups),
  ];
  const rows: CsvCell[][] = [['source', 'target', 'capacity_mbps', 'delay_ms', 'igp', 'srlg', 'one_way', 'pair']];
  for (let i = 0; i < links.length; i++) {
    const [link, next] = [links[i], links.at(i + 1)];
    const cells = values(link);
    const twoWay =
      link.pair !== undefined &&
      next?.pair === link.pair &&
      values(next).every((cell, column) => cell === cells[column]);
    rows.push([link.source, link.target, ...cells, ...(twoWay ? ['no'] : ['yes', link.pair])]);
    if (twoWay) i++;
  }
  return writeCsv(rows, STAMPS.topology);
}

/** Writes the node table that goes with a CSV topology: every node in order, with its coordinates, site and slice. */
export function writeNodeTable(network: Network): string {
  const rows = network.mapNodes((name, { latitude, longitude, site, slice }) => [
    name,
    latitude,
    longitude,
    site,
    slice,
  ]);
  return writeCsv([['node', 'latitude', 'longitude', 'site', 'slice'], ...rows], STAMPS.nodes);
}

/** Writes a list of demands. */
export function writeCsvDemands(demands: readonly Demand[]): string {
  const rows = demands.map(({ source, target, rateMbps, flows, trafficClass }) => [
    source,
    target,
    rateMbps,
    flows,
    trafficClass,
  ]);
  return writeCsv([['source', 'target', 'rate_mbps', 'flows', 'class'], ...rows], STAMPS.demands);
}
