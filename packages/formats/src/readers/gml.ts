import type { TopologyOptions } from '../options.js';
import { type GmlList, parseGml } from '../syntax/gml.js';
import type { Source } from '../text/source.js';
import { draftGraph } from '../topology/attributed-graph.js';
import type { TopologyDraft } from '../topology/draft.js';
import { joinRiskGroups } from '../topology/risk-groups.js';

/** Reads GML, as the Topology Zoo, networkx and igraph write it. */
export function readGml(source: Source, options: TopologyOptions): TopologyDraft {
  const graphs = listsNamed(parseGml(source), 'graph');
  if (graphs.length !== 1)
    throw source.error(
      `the file holds ${graphs.length} graphs`,
      'Give a file with one "graph [ ... ]".',
      graphs.at(1)?.line ?? 1,
    );
  const [graph] = graphs;
  const required = (list: GmlList, owner: string, key: string): string => {
    const found = list.values.filter(([name]) => name.toLowerCase() === key);
    if (found.length !== 1)
      throw source.error(
        `the ${owner} has ${found.length === 0 ? 'no' : 'more than one'} ${key}`,
        'Give it one.',
        list.line,
      );
    return found[0][1];
  };
  const about = new Map(graph.values.map(([key, value]) => [key.toLowerCase(), value]));
  const directed = about.has('directed') ? /^(?:1|true)$/i.test(about.get('directed') ?? '') : undefined;
  const nodes = listsNamed(graph, 'node').map((node) => ({
    id: required(node, 'node', 'id'),
    line: node.line,
    attributes: attributesOf(node),
  }));
  const edges = listsNamed(graph, 'edge').map((edge) => ({
    source: required(edge, 'edge', 'source'),
    target: required(edge, 'edge', 'target'),
    directed,
    line: edge.line,
    attributes: attributesOf(edge),
  }));
  return draftGraph(source, { name: about.get('label') ?? about.get('name'), nodes, edges, stamped: false }, options);
}

function listsNamed(parent: GmlList, name: string): GmlList[] {
  return parent.lists.filter(([key]) => key.toLowerCase() === name).map(([, list]) => list);
}

/** networkx writes a list by repeating its key, after a marker if it has one item. */
function attributesOf({ values }: GmlList): Map<string, string> {
  const lists = new Map<string, string[]>();
  for (const [key, value] of values) {
    if (value === '_networkx_list_start' || value === '[]') continue;
    if (!lists.get(key)?.push(value)) lists.set(key, [value]);
  }
  return new Map(Array.from(lists, ([key, items]) => [key, items.length === 1 ? items[0] : joinRiskGroups(items)]));
}
