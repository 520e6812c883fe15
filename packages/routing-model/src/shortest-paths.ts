import { type CompiledNetwork, compileNetwork, findNode } from './compile.js';
import { InputError, requireNonNegative } from './input-error.js';
import type { LinkAttributes, Network } from './network.js';
import { PathEnumerator } from './path-enumerator.js';
import { ShortestPathTree } from './shortest-path-tree.js';

/** The cost of crossing a link: a finite number, 0 or more. */
export type LinkCost = (attributes: LinkAttributes, link: string) => number;

/** Settings for a path search. */
export interface PathOptions {
  /** Default: the link's delay. */
  linkCost?: LinkCost;
}

/** A loop-free path. */
export interface Path {
  nodes: string[];
  links: string[];
  delayMs: number;
  /** The sum of its links' costs. */
  cost: number;
}

/** The cost of each link of a compiled network; its delay unless `linkCost` is given. */
export function compileLinkCosts(network: Network, graph: CompiledNetwork, linkCost?: LinkCost): Float64Array {
  if (!linkCost) return graph.delayMs;
  return Float64Array.from(graph.links, (link) => {
    const cost = linkCost(network.getEdgeAttributes(link), link);
    requireNonNegative(cost, `the cost of link "${link}"`);
    return cost;
  });
}

/** The cheapest path, with ties going to the fewest hops, or null if there is none. An unknown node throws. */
export function shortestPath(network: Network, source: string, target: string, options: PathOptions = {}): Path | null {
  const graph = compileNetwork(network);
  const to = findNode(graph, target);
  const costs = compileLinkCosts(network, graph, options.linkCost);
  const tree = new ShortestPathTree(graph).grow(findNode(graph, source), costs);
  return tree.distance[to] === Infinity ? null : namePath(graph, source, tree.linksTo(to), tree.distance[to]);
}

/** Up to `k` loop-free paths, cheapest first. Paths that differ only in a parallel link count apart. */
export function kShortestPaths(
  network: Network,
  source: string,
  target: string,
  k: number,
  options: PathOptions = {},
): Path[] {
  if (!Number.isInteger(k) || k < 1) {
    throw new InputError({ problem: `the number of paths is ${k}`, advice: 'Give a whole number, 1 or more.' });
  }
  const graph = compileNetwork(network);
  const enumerator = new PathEnumerator(graph, compileLinkCosts(network, graph, options.linkCost));
  const paths: Path[] = [];
  for (const { links, cost } of enumerator.paths(findNode(graph, source), findNode(graph, target))) {
    if (paths.push(namePath(graph, source, links, cost)) === k) break;
  }
  return paths;
}

function namePath(graph: CompiledNetwork, source: string, links: number[], cost: number): Path {
  return {
    nodes: [source, ...links.map((link) => graph.nodes[graph.head[link]])],
    links: links.map((link) => graph.links[link]),
    delayMs: links.reduce((sum, link) => sum + graph.delayMs[link], 0),
    cost,
  };
}
