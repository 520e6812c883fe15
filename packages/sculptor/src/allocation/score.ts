import type { Problem } from '../problem.js';
import { DEFAULT_CONGESTION_COST_MS, placeBulk } from './bulk.js';
import type { Exposure } from '../routes.js';
import { Allocator } from './allocator.js';
import { congestedRate, type Flows } from './flows.js';

/** What it counts as when all traffic is on overloaded links, and when none has a route. */
export const [OVERLOAD_COST_MS, NO_ROUTE_COST_MS] = [1000, 10_000];

/** An allocation of the traffic that matters, and of bulk traffic after it. */
export interface Allocated {
  flows: Flows;
  bulk?: Flows;
}

/** The same, with the prices of each. */
export interface Priced extends Allocated {
  prices: Float64Array;
  bulkPrices?: Float64Array;
}

export function allocateAll(problem: Problem, exposure: Exposure, hints?: Float64Array): Priced {
  const { flows, prices } = new Allocator(problem, problem.tariff, exposure, { hints });
  if (!problem.bulkRates) return { flows, prices };
  let bulkPrices: Float64Array | undefined;
  const bulk = placeBulk(problem, problem.bulkRates, flows, (tariff) => {
    const allocator = new Allocator(problem, tariff, exposure, { hints: bulkPrices });
    bulkPrices ??= allocator.prices;
    return allocator.flows;
  });
  return { flows, prices, bulk, bulkPrices };
}

export function totalLoads({ flows, bulk }: Allocated): Float64Array {
  return bulk ? flows.loads.map((load, resource) => load + bulk.loads[resource]) : flows.loads;
}

/** The objective of an allocation, failures aside. */
export function objectiveValue(problem: Problem, allocated: Allocated): number {
  const { deployment, objective, tariff, leastCosts, totalRate, ingressCount } = problem;
  const { groups, options, rates, loads } = allocated.flows;
  if (totalRate === 0) return 0;
  let [cost, routed, peak] = [0, 0, 0];
  rates.forEach((rate, at) => {
    cost += rate * (leastCosts[groups[at]] + tariff.costs[options[at]]);
    routed += rate;
  });
  deployment.ingresses.forEach((ingress, at) => {
    cost += objective.ingressCost?.(ingress, loads[at]) ?? 0;
    peak = Math.max(peak, loads[at] * (tariff.peakWeights?.[at] ?? 0));
  });
  deployment.sites.forEach((site, at) => (cost += objective.siteCost?.(site, loads[ingressCount + at]) ?? 0));
  const lost = totalRate - routed > 1e-9 * totalRate ? totalRate - routed : 0;
  cost += peak + NO_ROUTE_COST_MS * lost + OVERLOAD_COST_MS * congestedRate(problem, allocated.flows, loads);
  if (allocated.bulk) {
    const price = objective.bulk?.congestionCostMs ?? DEFAULT_CONGESTION_COST_MS;
    cost += price * congestedRate(problem, allocated.flows, totalLoads(allocated));
  }
  return cost / totalRate;
}
