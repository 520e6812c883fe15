import type { Problem, Tariff } from '../problem.js';

/** No resource is to take more than this many times its capacity, or bulk traffic would get little through. */
const MOST_OVERSUBSCRIBED = 10;
export const DEFAULT_CONGESTION_COST_MS = 100;
/** Bulk traffic's own latency only breaks ties. */
const TIE_BREAK = 1e-4;

/**
 * What bulk traffic pays, given the loads of the rest. It may fill a resource for nothing. Above that it pays in
 * proportion to the traffic that it congests, so that it piles up where that is least.
 */
export function bulkTariff(problem: Problem, rates: Float64Array, loads: Float64Array): Tariff {
  const { tariff, capacities, objective } = problem;
  const congestionCost = objective.bulk?.congestionCostMs ?? DEFAULT_CONGESTION_COST_MS;
  const segments = Array.from(capacities, (capacity, resource) => {
    if (capacity === Infinity || capacity === 0) return [{ end: capacity, cost: 0 }];
    const free = Math.max(0, capacity - loads[resource]);
    return [
      { end: free, cost: 0 },
      { end: free + (MOST_OVERSUBSCRIBED - 1) * capacity, cost: congestionCost * (loads[resource] / capacity + 0.01) },
    ];
  });
  return { rates, costs: tariff.costs.map((cost) => cost * TIE_BREAK), byCost: tariff.byCost, segments };
}
