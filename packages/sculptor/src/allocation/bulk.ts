import type { Problem, Tariff } from '../problem.js';
import { congestedRate, type Flows } from './flows.js';

/** No resource is to take more than this many times its capacity, or bulk traffic would get little through. */
const MOST_OVERSUBSCRIBED = 10;
export const DEFAULT_CONGESTION_COST_MS = 100;
/** Bulk traffic's own latency only breaks ties. */
const TIE_BREAK = 1e-4;
const TRIES = 3;

/**
 * What bulk traffic pays, given the loads of the rest. It may fill a resource for nothing. Above that it pays for
 * the traffic that it congests, spread over `spans`, so that it piles up where that is least.
 */
function bulkTariff(problem: Problem, rates: Float64Array, loads: Float64Array, spans: Float64Array): Tariff {
  const { tariff, capacities, objective } = problem;
  const congestionCost = objective.bulk?.congestionCostMs ?? DEFAULT_CONGESTION_COST_MS;
  const segments = Array.from(capacities, (capacity, resource) => {
    if (capacity === Infinity || capacity === 0) return [{ end: capacity, cost: 0 }];
    const free = Math.max(0, capacity - loads[resource]);
    return [
      { end: free, cost: 0 },
      {
        end: free + (MOST_OVERSUBSCRIBED - 1) * capacity,
        cost: (congestionCost * (loads[resource] + 0.01 * capacity)) / spans[resource],
      },
    ];
  });
  return { rates, costs: tariff.costs.map((cost) => cost * TIE_BREAK), byCost: tariff.byCost, segments };
}

/**
 * Places bulk traffic round the rest. Congestion is all or nothing, which no linear cost can say, so each try spreads a
 * resource's cost over the excess that it took in the last, and the try that congests least is kept.
 */
export function placeBulk(
  problem: Problem,
  rates: Float64Array,
  flows: Flows,
  solve: (tariff: Tariff) => Flows,
): Flows {
  const { capacities } = problem;
  let spans = capacities;
  const tries: { bulk: Flows; congested: number }[] = [];
  while (tries.length < TRIES && tries.at(-1)?.congested !== 0) {
    const bulk = solve(bulkTariff(problem, rates, flows.loads, spans));
    const loads = flows.loads.map((load, resource) => load + bulk.loads[resource]);
    tries.push({ bulk, congested: congestedRate(problem, flows, loads) });
    spans = spans.map((span, resource) => {
      const excess = loads[resource] / capacities[resource] - 1;
      return excess > 1e-7 ? Math.max(0.02, excess) * capacities[resource] : span;
    });
  }
  return tries.reduce((best, other) => (other.congested < best.congested ? other : best)).bulk;
}
