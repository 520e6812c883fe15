import type { MultiDirectedGraph } from 'graphology';
import { InputError, requireNonNegative } from './input-error.js';
import { NameSafeGraph } from './name-safe-graph.js';

/** What is known of a router or point of presence. Its key in the graph is its name. */
export interface NodeAttributes {
  /** Degrees north. */
  latitude?: number;
  /** Degrees east. */
  longitude?: number;
  /** The site that houses it, where a site has several routers. */
  site?: string;
  /** The controller slice that it belongs to. */
  slice?: string;
}

/** One direction of a link. */
export interface LinkAttributes {
  /** A link of capacity 0 is down: no path uses it. */
  capacityMbps: number;
  /** One-way propagation delay. */
  delayMs: number;
  igpWeight?: number;
  /** Shared-risk link groups: the links of one group fail together. */
  riskGroups?: string[];
  /** The key of the opposite direction of the same circuit. A one-way link has none. */
  reverse?: string;
}

/** What is known of a network as a whole. */
export interface NetworkAttributes {
  name?: string;
}

/** A graphology graph whose edges are directed links, so graphology's own library works on it. */
export type Network = MultiDirectedGraph<NodeAttributes, LinkAttributes, NetworkAttributes>;

/** A node, as given to {@link createNetwork}. */
export interface NodeSpec extends NodeAttributes {
  id: string;
}

/** A link, as given to {@link createNetwork} or {@link addLink}. */
export interface LinkSpec extends Omit<LinkAttributes, 'reverse'> {
  source: string;
  target: string;
  /** Adds only the direction from source to target. By default both are added, each with the full capacity. */
  oneWay?: boolean;
}

/** A network as plain lists. */
export interface NetworkSpec extends NetworkAttributes {
  /** When left out, the nodes are those that the links name. */
  nodes?: readonly NodeSpec[];
  links: readonly LinkSpec[];
}

/** Builds a network from plain lists. */
export function createNetwork({ name, nodes, links }: NetworkSpec): Network {
  const network: Network = new NameSafeGraph({ allowSelfLoops: false });
  if (name !== undefined) network.setAttribute('name', name);
  for (const { id, ...attributes } of nodes ?? []) {
    if (network.hasNode(id)) {
      throw new InputError({ problem: `node "${id}" is listed twice`, advice: 'Give each node its own id.' });
    }
    network.addNode(id, attributes);
  }
  for (const link of links) {
    if (nodes === undefined) for (const end of [link.source, link.target]) network.mergeNode(end);
    addLink(network, link);
  }
  return network;
}

/**
 * Adds a link between two nodes of the network, and returns the key of each direction added.
 * Keys read `A>B`; parallel links get `A>B#2`, `A>B#3` and so on.
 */
export function addLink(network: Network, { source, target, oneWay = false, ...attributes }: LinkSpec): string[] {
  const name = `the link from "${source}" to "${target}"`;
  for (const end of [source, target]) {
    if (!network.hasNode(end)) {
      throw new InputError({ problem: `${name} names the unknown node "${end}"`, advice: 'Add the node first.' });
    }
  }
  if (source === target) throw new InputError({ problem: `${name} is a self-loop`, advice: 'Leave it out.' });
  requireNonNegative(attributes.capacityMbps, `the capacity of ${name}`);
  requireNonNegative(attributes.delayMs, `the delay of ${name}`);
  if (attributes.igpWeight !== undefined) requireNonNegative(attributes.igpWeight, `the IGP weight of ${name}`);

  const addDirection = (from: string, to: string): string =>
    network.addEdgeWithKey(freeKey(network, `${from}>${to}`), from, to, {
      ...attributes,
      ...(attributes.riskGroups && { riskGroups: [...attributes.riskGroups] }),
    });
  const forward = addDirection(source, target);
  if (oneWay) return [forward];
  const backward = addDirection(target, source);
  network.setEdgeAttribute(forward, 'reverse', backward);
  network.setEdgeAttribute(backward, 'reverse', forward);
  return [forward, backward];
}

/** Finds an unused key in logarithmic time, so that thousands of parallel links stay cheap. */
function freeKey(network: Network, stem: string): string {
  if (!network.hasEdge(stem)) return stem;
  let [taken, free] = [1, 2];
  while (network.hasEdge(`${stem}#${free}`)) [taken, free] = [free, 2 * free];
  while (free - taken > 1) {
    const middle = (taken + free) >> 1;
    if (network.hasEdge(`${stem}#${middle}`)) taken = middle;
    else free = middle;
  }
  return `${stem}#${free}`;
}

/** The keys of the links in each shared-risk group. */
export function sharedRiskGroups(network: Network): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  network.forEachEdge((link, { riskGroups }) => {
    for (const group of new Set(riskGroups)) {
      const members = groups.get(group);
      if (members) members.push(link);
      else groups.set(group, [link]);
    }
  });
  return groups;
}
