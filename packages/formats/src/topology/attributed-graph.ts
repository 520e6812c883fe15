import type { TopologyOptions } from '../options.js';
import { textReader } from '../table/cells.js';
import { type AttributeRecord, recordTable } from '../table/record-table.js';
import { LINK_FIELDS, NODE_FIELDS } from '../table/schemas.js';
import { unknownNode } from '../text/nearest-names.js';
import type { Source } from '../text/source.js';
import { linkName, type TopologyDraft } from './draft.js';
import { speedInLabel } from './label-speed.js';
import { readLinkRows } from './link-rows.js';
import { nameNodes } from './name-nodes.js';
import { readNodeRows } from './node-rows.js';

/** A node of an {@link AttributedGraph}. */
export interface GraphNode extends AttributeRecord {
  id: string;
}

/** An edge of an {@link AttributedGraph}, between two ids. */
export interface GraphEdge extends AttributeRecord {
  source: string;
  target: string;
  /** Left out where the file does not say. */
  directed?: boolean;
  pair?: string;
}

/** What GraphML, GML and JSON graphs have in common. */
export interface AttributedGraph {
  name?: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  stamped: boolean;
  /** Whether ids are the names, even where they look like serial numbers. */
  namedByIds?: boolean;
}

const GRAPH_NODE_FIELDS = { ...NODE_FIELDS, node: { names: ['label', 'name'] } };
const GRAPH_LINK_FIELDS = { ...LINK_FIELDS, label: { names: ['linklabel', 'label'] } };

/** Interprets a graph's attributes. `names` maps the ids of its nodes to their names. */
export function draftGraph(
  source: Source,
  graph: AttributedGraph,
  options: TopologyOptions,
): TopologyDraft & { names: Map<string, string> } {
  const { nodes, edges, stamped } = graph;
  const nodeTable = recordTable(source, nodes, GRAPH_NODE_FIELDS, stamped);
  const labelled = !stamped && !graph.namedByIds && nodes.every(({ id }) => /^n?-?\d+$/.test(id));
  const names = nameNodes(source, nodes, textReader(nodeTable, labelled ? nodeTable.columns.node : undefined));
  const nameOf = (id: string, line: number): string => {
    const name = names.get(id);
    if (name === undefined) throw unknownNode(source, id, names.keys(), 'the file', line);
    return name;
  };

  const linkTable = recordTable(source, edges, GRAPH_LINK_FIELDS, stamped);
  const links = readLinkRows(linkTable, options, (row) => {
    const { source: from, target: to, line, directed, pair } = edges[row];
    if (directed === false && options.oneWay)
      source.warn('ignored-one-way', '--one-way was not used, since the file marks its links as undirected.');
    return {
      source: nameOf(from, line),
      target: nameOf(to, line),
      oneWay: directed ?? options.oneWay ?? false,
      ...(pair !== undefined && { pair }),
    };
  });
  const label = textReader(linkTable, linkTable.columns.label);
  for (const [row, link] of links.entries()) {
    if (link.capacityMbps !== undefined || link.source === link.target) continue;
    link.capacityMbps = speedInLabel(label(row) ?? '');
    if (link.capacityMbps === undefined) continue;
    source.warn(
      'capacity-from-label',
      'Links with no capacity got the speed in their label. Give them a capacity to replace it.',
      link.line,
      linkName(link),
    );
  }
  return {
    name: graph.name,
    nodes: readNodeRows(nodeTable, (row) => nameOf(nodes[row].id, nodes[row].line)),
    links,
    paired: stamped || edges.some(({ pair }) => pair !== undefined),
    names,
  };
}
