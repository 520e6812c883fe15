import { type Deployment, InputError } from '@pathloom/routing-model';
import { checked, type Compiled, compileDeployment } from './compile.js';
import { defaultObjective, type IngressObjective } from './objective.js';

/** A stretch of a resource's load, up to `end`, with what each Mbit/s of it costs. */
export interface Segment {
  end: number;
  cost: number;
}

/** Traffic to allocate, with its costs and limits. */
export interface Tariff {
  /** By group. */
  rates: Float64Array;
  /** By option: its cost above the group's cheapest. */
  costs: Float64Array;
  /** Each group's options, cheapest first. */
  byCost: Int32Array;
  /** By resource, in order of load and so of cost. The last ends at its capacity. */
  segments: Segment[][];
  /** By ingress, if the largest weighted load has a cost. */
  peakWeights?: Float64Array;
  /** The cost of raising the maximum utilization by 1, for all traffic together. */
  utilizationCost?: number;
}

/** A deployment with an objective. */
export interface Problem extends Compiled {
  objective: IngressObjective;
  /** Of the traffic that is not bulk. */
  tariff: Tariff;
  totalRate: number;
  /** By group: the cost of its cheapest option, and its bulk traffic if there is any. */
  leastCosts: Float64Array;
  bulkRates?: Float64Array;
  /** By resource. */
  failureWeights: Float64Array;
}

/** A convex cost is followed with this many straight pieces, shorter at low loads. */
const PIECES = 48;

export function compileProblem(deployment: Deployment, objective: IngressObjective = defaultObjective()): Problem {
  const compiled = compileDeployment(deployment);
  const { ingresses, sites, userGroups } = deployment;
  const { siteCost, ingressCost, peakCost, failureWeight, bulk, utilizationCostMs } = objective;
  const isBulk = userGroups.map(
    ({ trafficClass }) => trafficClass !== undefined && bulk?.classes?.includes(trafficClass),
  );
  const rates = compiled.rates.map((rate, group) => (isBulk[group] ? 0 : rate));
  const totalRate = rates.reduce((sum, rate) => sum + rate, 0);
  const ratio = checked(bulk?.ratio ?? 0, 'the ratio of bulk traffic');
  const { costs, leastCosts } = routeCosts(compiled, objective);
  const pieces = (resource: number, cost?: (load: number) => number): Segment[] =>
    cutIntoSegments(compiled.capacities[resource], totalRate, cost);
  const tariff: Tariff = {
    rates,
    costs,
    byCost: sortOptions(compiled, costs),
    segments: [
      ...ingresses.map((ingress, at) => pieces(at, ingressCost && ((load) => ingressCost(ingress, load)))),
      ...sites.map((site, at) => pieces(ingresses.length + at, siteCost && ((load) => siteCost(site, load)))),
    ],
    peakWeights: peakCost && Float64Array.from(ingresses, (ingress) => checked(peakCost(ingress), 'a peak cost')),
    utilizationCost:
      utilizationCostMs === undefined ? undefined : totalRate * checked(utilizationCostMs, 'the cost of utilization'),
  };
  const failureWeights = Float64Array.from([...ingresses, ...sites], ({ id }, resource) =>
    checked(
      failureWeight?.({ kind: resource < ingresses.length ? 'ingress' : 'site', id }) ?? 0,
      `the failure weight of "${id}"`,
    ),
  );
  const bulkRates = bulk && compiled.rates.map((rate, group) => (isBulk[group] ? rate : ratio * rate));
  return Object.assign(compiled, { objective, tariff, totalRate, leastCosts, bulkRates, failureWeights });
}

function routeCosts(
  compiled: Compiled,
  { routeCost }: IngressObjective,
): { costs: Float64Array; leastCosts: Float64Array } {
  const { deployment, starts, ingressOf, latencies, siteOf, ingressCount } = compiled;
  const [costs, leastCosts] = [new Float64Array(latencies.length), new Float64Array(compiled.groupCount)];
  deployment.userGroups.forEach((userGroup, group) => {
    if (!routeCost || starts[group] === starts[group + 1]) return;
    let least = Infinity;
    for (let option = starts[group]; option < starts[group + 1]; option++) {
      const ingress = deployment.ingresses[ingressOf[option]];
      const site = deployment.sites[siteOf[ingressOf[option]] - ingressCount];
      const cost = (costs[option] = routeCost({ userGroup, ingress, site, latencyMs: latencies[option] }));
      if (!Number.isFinite(cost)) {
        throw new InputError({
          problem: `the route of "${userGroup.id}" over "${ingress.id}" costs ${cost}`,
          advice: 'Give finite costs.',
        });
      }
      least = Math.min(least, cost);
    }
    leastCosts[group] = least;
    for (let option = starts[group]; option < starts[group + 1]; option++) costs[option] -= least;
  });
  return { costs, leastCosts };
}

/** Each group's options in order of `keys`. `from` is an order to start from, which is quick if it is nearly right. */
export function sortOptions({ starts, groupCount }: Compiled, keys: ArrayLike<number>, from?: Int32Array): Int32Array {
  const order = from ? from.slice() : new Int32Array(starts[groupCount]).map((_, option) => option);
  for (let group = 0; group < groupCount; group++) {
    const first = starts[group];
    if (!from && starts[group + 1] - first > 200)
      order.subarray(first, starts[group + 1]).sort((a, b) => keys[a] - keys[b] || a - b);
    for (let next = first + 1; next < starts[group + 1]; next++) {
      const option = order[next];
      let at = next;
      for (; at > first && keys[order[at - 1]] > keys[option]; at--) order[at] = order[at - 1];
      order[at] = option;
    }
  }
  return order;
}

function cutIntoSegments(capacity: number, totalRate: number, cost?: (load: number) => number): Segment[] {
  const span = Math.min(capacity, totalRate);
  if (!cost || span === 0) return [{ end: capacity, cost: 0 }];
  const segments: Segment[] = [];
  for (let piece = 1; piece <= PIECES; piece++) {
    const [start, end] = [piece - 1, piece].map((step) => span * (step / PIECES) ** 2);
    const [slope, before] = [(cost(end) - cost(start)) / (end - start), segments.at(-1)?.cost ?? 0];
    if (!(slope >= before * (1 - 1e-6) && slope < Infinity)) {
      throw new InputError({
        problem: `a cost of load falls or is not convex near ${end} Mbit/s`,
        advice: 'Give a rising, convex cost.',
      });
    }
    segments.push({ end: piece === PIECES ? capacity : end, cost: Math.max(slope, before) });
  }
  return segments;
}
