import { addLink, createNetwork, type Network } from '@pathloom/routing-model';
import type { TopologyOptions } from '../options.js';
import { unknownNode } from '../text/nearest-names.js';
import { quote, type Source } from '../text/source.js';
import { type LinkDraft, linkName, type NodeDraft, type TopologyDraft } from './draft.js';
import { fillCapacities } from './fill-capacities.js';
import { fillDelays } from './fill-delays.js';
import { findComponents, findNeighbours } from './neighbours.js';
import { inferCircuits, statedCircuits } from './pair-directions.js';

/** The rows of a node table, and the file that they came from. */
export interface NodeTable {
  source: Source;
  nodes: NodeDraft[];
}

/** Checks what a reader found, fills its gaps with reported guesses, and builds the network. */
export function buildNetwork(
  source: Source,
  draft: TopologyDraft,
  table: NodeTable | undefined,
  options: TopologyOptions,
): Network {
  const nodes = gatherNodes(source, draft, table);
  for (const { source: from, target, line } of draft.links) {
    const name = [from, target].find((end) => end.includes('\n'));
    if (name !== undefined && !draft.paired)
      source.warn('line-break-in-name', 'A name spans lines. Look for a stray quotation mark.', line, name);
  }
  const links = draft.links.filter((link) => {
    for (const end of [link.source, link.target]) {
      if (!nodes.has(end))
        throw unknownNode(
          source,
          end,
          nodes.keys(),
          draft.nodes ? 'the file' : (table?.source.file ?? 'the node table'),
          link.line,
        );
    }
    if (link.source === link.target)
      source.warn('self-loops', 'Links from a node to itself were left out.', link.line, linkName(link));
    return link.source !== link.target;
  });
  if (links.length === 0)
    throw source.error('the file has no links between nodes', 'Give a topology with at least one link.');
  fillCapacities(source, links, options.defaultCapacityMbps);
  fillDelays(source, nodes, links, options.defaultDelayMs);

  const network = createNetwork({
    name: draft.name,
    nodes: Array.from(nodes, ([id, { latitude, longitude, site, slice }]) => ({
      id,
      ...defined({ latitude, longitude, site, slice }),
    })),
    links: [],
  });
  const keys = new Map<LinkDraft, string>();
  for (const link of links) {
    const { source, target, oneWay, capacityMbps = NaN, delayMs = NaN, igpWeight, riskGroups } = link;
    keys.set(
      link,
      addLink(network, { source, target, oneWay, capacityMbps, delayMs, ...defined({ igpWeight, riskGroups }) })[0],
    );
  }
  const oneWay = links.filter((link) => link.oneWay);
  for (const [forward, backward] of draft.paired ? statedCircuits(source, oneWay) : inferCircuits(oneWay)) {
    network.setEdgeAttribute(keys.get(forward), 'reverse', keys.get(backward));
    network.setEdgeAttribute(keys.get(backward), 'reverse', keys.get(forward));
  }

  const components = findComponents(findNeighbours(nodes.keys(), links));
  const message = `The network is in ${components.length} parts. Some nodes have no path to the largest.`;
  for (const name of components.slice(1).flat()) source.warn('disconnected', message, undefined, name);
  return network;
}

/** The file's own nodes with the table's attributes on top; else the table's nodes; else those that the links name. */
function gatherNodes(source: Source, draft: TopologyDraft, table: NodeTable | undefined): Map<string, NodeDraft> {
  const listed = table && indexNodes(table.source, table.nodes);
  if (!draft.nodes) return listed ?? nodesOfLinks(source, draft.links);
  const nodes = indexNodes(source, draft.nodes);
  for (const row of table?.nodes ?? []) {
    const node = nodes.get(row.name);
    if (!node)
      throw unknownNode(table?.source ?? source, row.name, nodes.keys(), source.file ?? 'the topology', row.line);
    Object.assign(node, defined(row));
  }
  return nodes;
}

function indexNodes(source: Source, list: readonly NodeDraft[]): Map<string, NodeDraft> {
  const nodes = new Map<string, NodeDraft>();
  for (const node of list) {
    const first = nodes.get(node.name);
    if (first)
      throw source.error(
        `node ${quote(node.name)} is already listed on line ${first.line}`,
        'Give each node its own name.',
        node.line,
      );
    nodes.set(node.name, node);
  }
  return nodes;
}

function nodesOfLinks(source: Source, links: readonly LinkDraft[]): Map<string, NodeDraft> {
  const nodes = new Map<string, NodeDraft>();
  const spellings = new Map<string, string>();
  for (const link of links) {
    for (const name of [link.source, link.target]) {
      if (nodes.has(name)) continue;
      nodes.set(name, { name, line: link.line });
      const folded = name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
      const other = spellings.get(folded);
      if (other === undefined) spellings.set(folded, name);
      else
        source.warn(
          'similar-names',
          'Names that differ only in case or spacing were taken as different nodes.',
          link.line,
          `${other}, ${name}`,
        );
    }
  }
  return nodes;
}

function defined<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
