import { type Demand, InputError, type LinkCost, type Network } from '@pathloom/routing-model';
import { compileDemands, compileLinkCosts, compileNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { type BundledNetwork, bundleLinks } from './bundles.js';
import { Origin } from './origin.js';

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
  };
  const origins: Origin[] = [];
  for (let source = 0, count = 0; source < graph.nodes.length; source++) {
    const leaving = bySource.subarray(starts[source], starts[source + 1]);
    if (leaving.length === 0) continue;
    if (weights) leaving.sort((a, b) => weights[a] - weights[b] || a - b);
    search.grow(source, costs);
    const tree = { order: search.order.slice(0, search.size), parentLink: search.parentLink.slice() };
    const first = count;
    for (let at = 0; at < leaving.length; at++) {
      const demand = leaving[at];
      if (search.distance[targets[demand]] === Infinity) continue;
      all.demands[count] = demand;
      all.targets[count] = targets[demand];
      all.rates[count] = ratesMbps[demand];
      all.weights[count++] = weights ? weights[demand] : 1;
    }
    if (count === first) continue;
    const own = <Values extends Int32Array | Float64Array>(values: Values): Values =>
      values.subarray(first, count) as Values;
    origins.push(new Origin(graph, costs, tree, own(all.demands), own(all.targets), own(all.rates), own(all.weights)));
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
