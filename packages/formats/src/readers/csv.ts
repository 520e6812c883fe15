import type { DemandDraft } from '../demands/draft.js';
import { readDemandRows } from '../demands/demand-rows.js';
import type { DemandOptions, TopologyOptions } from '../options.js';
import { STAMPS } from '../stamp.js';
import { type CellReader, type Cells, nameReader, textReader } from '../table/cells.js';
import { type Column, findColumns } from '../table/columns.js';
import { DEMAND_FIELDS, EITHER_RATE, LINK_FIELDS, NODE_FIELDS } from '../table/schemas.js';
import { findHeader, type Header, readTable } from '../table/table.js';
import { quote, type Source } from '../text/source.js';
import { type LinkDraft, linkName, type NodeDraft, pairKey, type TopologyDraft } from '../topology/draft.js';
import { readLinkRows } from '../topology/link-rows.js';
import { readNodeRows } from '../topology/node-rows.js';

/** Finds the header of a list of links, demands or nodes. */
export function findListHeader(source: Source): Header | undefined {
  return findHeader(source, (cells) => {
    const node = findColumns(cells, NODE_FIELDS);
    const described = node.latitude ?? node.longitude ?? node.site ?? node.slice;
    return hasEnds(findColumns(cells, DEMAND_FIELDS)) || (node.node !== undefined && described !== undefined);
  });
}

/** What a table holds, going by its header. `either` has only columns that links and demands share. */
export function tableKind(source: Source): 'topology' | 'demands' | 'either' | 'nodes' | undefined {
  const header = findListHeader(source);
  if (!header) return undefined;
  const [link, demand] = [findColumns(header.cells, LINK_FIELDS), findColumns(header.cells, DEMAND_FIELDS)];
  if (!hasEnds(link)) return 'nodes';
  const telling = (column: Column | undefined): boolean => column !== undefined && !EITHER_RATE.includes(column.name);
  if (telling(link.capacity)) return 'topology';
  if (telling(demand.rate)) return link.capacity ? 'either' : 'demands';
  if (link.delay ?? link.length ?? link.igp ?? link.srlg) return 'topology';
  return (demand.flows ?? demand.trafficClass ?? demand.time) && demand.rate ? 'demands' : 'either';
}

function hasEnds<Found extends { source?: Column; target?: Column }>(
  columns: Found,
): columns is Found & { source: Column; target: Column } {
  return columns.source !== undefined && columns.target !== undefined;
}

/** Reads a table of links. */
export function readCsvTopology(source: Source, options: TopologyOptions): TopologyDraft {
  const table = readTable(source, {
    schema: LINK_FIELDS,
    isHeader: hasEnds,
    example: 'source,target,capacity,delay',
    stamp: STAMPS.topology,
  });
  const columns = table.columns as typeof table.columns & { source: Column; target: Column };
  const [from, to] = [nameReader(table, columns.source), nameReader(table, columns.target)];
  const [oneWay, twoWay] = [flagReader(table, columns.oneWay), flagReader(table, columns.twoWay)];
  const links = readLinkRows(table, options, (row) => {
    const both = twoWay(row);
    return {
      source: from(row),
      target: to(row),
      oneWay: oneWay(row) ?? (both === undefined ? (options.oneWay ?? false) : !both),
    };
  });
  if (!columns.oneWay && !columns.twoWay) warnOfMirrors(source, links);
  return { links, paired: table.stamped };
}

function flagReader(table: Cells, column: Column | undefined): CellReader<boolean> {
  const text = textReader(table, column);
  return (row) => {
    const cell = text(row);
    if (cell === undefined) return undefined;
    if (/^(?:true|yes|y|1)$/i.test(cell)) return true;
    if (/^(?:false|no|n|0)$/i.test(cell)) return false;
    throw table.source.error(
      `${quote(cell)} under ${quote(column?.title ?? '')} is neither yes nor no`,
      'Write yes or no.',
      table.lines[row],
    );
  };
}

/** A file with a row for each direction, read as two-way, has twice its real capacity. */
function warnOfMirrors(source: Source, links: readonly LinkDraft[]): void {
  const seen = new Set<string>();
  for (const link of links) {
    if (link.oneWay) continue;
    if (link.source !== link.target && seen.has(pairKey(link.target, link.source))) {
      const message =
        'Some links are listed in both directions, and each row was read as a two-way link of its own. Set --one-way if a row is one direction.';
      source.warn('both-directions', message, link.line, linkName(link));
    }
    seen.add(pairKey(link.source, link.target));
  }
}

/** Reads a table of nodes. */
export function readCsvNodes(source: Source): NodeDraft[] {
  const kind = tableKind(source);
  if (kind !== undefined && kind !== 'nodes') {
    throw source.error(
      'the file lists links or demands, not nodes',
      'Give --nodes a table such as node,latitude,longitude.',
    );
  }
  const table = readTable(source, {
    schema: NODE_FIELDS,
    isHeader: (columns) => columns.node !== undefined && (kind === undefined || Object.keys(columns).length > 1),
    example: 'node,latitude,longitude',
    stamp: STAMPS.nodes,
  });
  return readNodeRows(table, nameReader(table, table.columns.node as Column));
}

/** Reads a list of demands. */
export function readCsvDemands(source: Source, options: DemandOptions): DemandDraft {
  const table = readTable(source, {
    schema: DEMAND_FIELDS,
    isHeader: hasEnds,
    example: 'source,target,rate',
    stamp: STAMPS.demands,
  });
  return readDemandRows(table, options);
}
