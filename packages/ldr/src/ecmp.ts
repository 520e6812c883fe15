import type { Demand, Network, WeightedPath } from '@pathloom/routing-model';
import {
  type CompiledNetwork,
  compileDemands,
  compileLinkCosts,
  compileNetwork,
  reverseNetwork,
  ShortestPathTree,
} from '@pathloom/routing-model/compiled';
import { collectRoutes } from './collect-routes.js';
import { fromHeuristic, type SchemeResult } from './scheme.js';

/** Weights this close, relatively, are equal. */
const EQUAL = 1e-12;
/** A pair with more equal paths than this gets fewer that load every link the same. */
const MOST_PATHS = 64;

/** How traffic moves toward one target. */
interface Forwarding {
  /** By node: the links among which it splits, and how many paths it has. */
  nextLinks: number[][];
  pathCounts: Float64Array;
  /** The nodes that can reach the target, nearest first. */
  order: Int32Array;
}

/**
 * Equal-cost multipath: each router splits traffic evenly among its next hops on the paths of least IGP weight. A link
 * with no weight gets the widest capacity over its own, as in OSPF.
 */
// eslint-disable-next-line @typescript-eslint/require-await -- like every scheme, it rejects and never throws
export async function routeEcmp(network: Network, demands: readonly Demand[]): Promise<SchemeResult> {
  const graph = compileNetwork(network);
  const widest = graph.capacityMbps.reduce((most, capacity) => Math.max(most, capacity), 0);
  const weights = compileLinkCosts(
    network,
    graph,
    ({ igpWeight, capacityMbps }) => igpWeight ?? (capacityMbps > 0 ? widest / capacityMbps : 1),
  );
  const { sources, targets } = compileDemands(graph, demands);
  const toward = new ShortestPathTree(reverseNetwork(graph));
  const paths = new Array<WeightedPath[] | undefined>(demands.length);
  let forwarding: Forwarding | undefined;
  for (const i of Int32Array.from(targets.keys()).sort((a, b) => targets[a] - targets[b])) {
    if (forwarding?.order[0] !== targets[i]) forwarding = forward(graph, weights, toward.grow(targets[i], weights));
    const count = forwarding.pathCounts[sources[i]];
    if (count > 0) paths[i] = (count <= MOST_PATHS ? everyPath : fewPaths)(graph, forwarding, sources[i]);
  }
  return fromHeuristic(collectRoutes(demands, paths));
}

function forward(
  { outgoing, head, nodes }: CompiledNetwork,
  weights: Float64Array,
  tree: ShortestPathTree,
): Forwarding {
  const order = tree.order.slice(0, tree.size);
  const nextLinks = nodes.map((): number[] => []);
  const pathCounts = new Float64Array(nodes.length);
  pathCounts[order[0]] = 1;
  for (const node of order.subarray(1)) {
    // Only nodes already done have a count, so links of weight 0 make no loop.
    for (const link of outgoing.links.subarray(outgoing.starts[node], outgoing.starts[node + 1])) {
      const shortest = weights[link] + tree.distance[head[link]] <= tree.distance[node] * (1 + EQUAL);
      if (shortest && pathCounts[head[link]] > 0) nextLinks[node].push(link);
    }
    pathCounts[node] = nextLinks[node].reduce((sum, link) => sum + pathCounts[head[link]], 0);
  }
  return { nextLinks, pathCounts, order };
}

function everyPath(graph: CompiledNetwork, { nextLinks }: Forwarding, source: number): WeightedPath[] {
  const paths: WeightedPath[] = [];
  const open = [{ node: source, links: [] as string[], fraction: 1 }];
  for (let partial = open.pop(); partial; partial = open.pop()) {
    const { links } = partial;
    let { node, fraction } = partial;
    for (let next = nextLinks[node]; next.length > 0; next = nextLinks[node]) {
      fraction /= next.length;
      for (let at = 1; at < next.length; at++) {
        open.push({ node: graph.head[next[at]], links: [...links, graph.links[next[at]]], fraction });
      }
      links.push(graph.links[next[0]]);
      node = graph.head[next[0]];
    }
    paths.push({ links, fraction });
  }
  return paths.sort((a, b) => b.fraction - a.fraction);
}

/** Works out the pair's share on each link, and peels off widest paths until none is left. */
function fewPaths(graph: CompiledNetwork, { nextLinks, order }: Forwarding, source: number): WeightedPath[] {
  const atNode = new Float64Array(graph.nodes.length).fill(1, source, source + 1);
  const onLink = new Float64Array(graph.links.length);
  for (let rank = order.length - 1; rank > 0; rank--) {
    const next = nextLinks[order[rank]];
    for (const link of next) atNode[graph.head[link]] += onLink[link] = atNode[order[rank]] / next.length;
  }
  const paths: WeightedPath[] = [];
  for (;;) {
    const links: number[] = [];
    for (let node = source; nextLinks[node].length > 0; node = graph.head[links[links.length - 1]]) {
      links.push(nextLinks[node].reduce((best, link) => (onLink[link] > onLink[best] ? link : best)));
    }
    const fraction = links.reduce((least, link) => Math.min(least, onLink[link]), 1);
    if (fraction < EQUAL) return paths.sort((a, b) => b.fraction - a.fraction);
    for (const link of links) onLink[link] -= fraction;
    paths.push({ links: links.map((link) => graph.links[link]), fraction });
  }
}
