import { type Demand, InputError, type LinkCost, type Network } from '@pathloom/routing-model';
import { compileDemands, compileLinkCosts, compileNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { type BundledNetwork, bundleLinks } from './bundles.js';
import { PathTrie } from './path-trie.js';
import type { PathTree } from './tree-repair.js';

/** The demands that leave one node and can reach their targets, in order of weight. The arrays run in step. */
export interface Origin {
  tree: PathTree;
  trie: PathTrie;
  /** Positions in the caller's list. */
  demands: Int32Array;
  targets: Int32Array;
  rates: Float64Array;
  weights: Float64Array;
  /** Each demand's cheapest path, were there no capacities. */
  shortest: Int32Array;
}

/** A flow problem, compiled. */
export interface Problem {
  graph: BundledNetwork;
  costs: Float64Array;
  demands: readonly Demand[];
  origins: Origin[];
}

/** What traffic costs: rate × weight × the costs of the links that it crosses. */
export interface CostModel {
  /** Default: the link's delay. */
  linkCost?: LinkCost;
  /** One for each demand, 0 or more. Default: all 1. */
  weights?: ArrayLike<number>;
}

/** Groups the demands by source and finds their shortest paths. Those with no path belong to no origin. */
export function compileProblem(
  network: Network,
  demands: readonly Demand[],
  { linkCost, weights }: CostModel,
): Problem {
  const separate = compileNetwork(network);
  const costs = compileLinkCosts(network, separate, linkCost);
  const graph = bundleLinks(separate, costs);
  const { targets, ratesMbps, starts, bySource } = compileDemands(graph, demands);
  if (weights) checkWeights(weights, demands.length);
  const search = new ShortestPathTree(graph);
  const all = {
    demands: new Int32Array(demands.length),
    targets: new Int32Array(demands.length),
    rates: new Float64Array(demands.length),
    weights: new Float64Array(demands.length),
    shortest: new Int32Array(demands.length),
  };
  const origins: Origin[] = [];
  for (let source = 0, count = 0; source < graph.nodes.length; source++) {
    const leaving = bySource.subarray(starts[source], starts[source + 1]);
    if (leaving.length === 0) continue;
    if (weights) leaving.sort((a, b) => weights[a] - weights[b] || a - b);
    search.grow(source, costs);
    const tree = { order: search.order.slice(0, search.size), parentLink: search.parentLink.slice() };
    const trie = new PathTrie(graph, costs, 2 * search.size);
    const pathTo = trie.addTree(tree.order, tree.parentLink);
    const first = count;
    for (let at = 0; at < leaving.length; at++) {
      const demand = leaving[at];
      if (search.distance[targets[demand]] === Infinity) continue;
      all.demands[count] = demand;
      all.targets[count] = targets[demand];
      all.rates[count] = ratesMbps[demand];
      all.weights[count] = weights ? weights[demand] : 1;
      all.shortest[count++] = pathTo[targets[demand]];
    }
    if (count === first) continue;
    origins.push({
      tree,
      trie,
      demands: all.demands.subarray(first, count),
      targets: all.targets.subarray(first, count),
      rates: all.rates.subarray(first, count),
      weights: all.weights.subarray(first, count),
      shortest: all.shortest.subarray(first, count),
    });
  }
  return { graph, costs, demands, origins };
}

function checkWeights(weights: ArrayLike<number>, count: number): void {
  const advice = 'Give one finite weight, 0 or more, for each demand.';
  if (weights.length !== count) {
    throw new InputError({ problem: `there are ${weights.length} weights for ${count} demands`, advice });
  }
  for (let i = 0; i < count; i++) {
    if (!Number.isFinite(weights[i]) || weights[i] < 0) {
      throw new InputError({ problem: `the weight of demand ${i} is ${weights[i]}`, advice });
    }
  }
}
