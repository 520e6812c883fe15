import type { LeastCostOptions, TieBreak } from '@pathloom/flow-solver';
import { type Demand, flowCounts, InputError } from '@pathloom/routing-model';
import { type SchemeOptions, usableShare } from './scheme.js';

/** Pairs may be 0 ms apart, and the tie-break divides by their distance. */
const LEAST_DISTANCE_MS = 0.001;

/** Traffic that counts for nothing would be sent anywhere. */
const LEAST_WEIGHT = 1e-6;

/** Among routings of equal delay, prefer the one whose detours fall on pairs that are already far apart. */
const spareNearPairs: TieBreak = (_demand, shortestMs) => 1 / Math.max(shortestMs, LEAST_DISTANCE_MS);

/** LDR's objective and limits, in the flow solver's terms. */
export function leastDelayProblem(demands: readonly Demand[], options: SchemeOptions): LeastCostOptions {
  const { solver, signal, timeLimitSeconds, onProgress, start } = options;
  return {
    solver,
    signal,
    timeLimitSeconds,
    onProgress,
    utilizationLimit: usableShare(options),
    weights: delayWeights(demands, options),
    tieBreak: spareNearPairs,
    startPrices: start?.prices.map(({ link, priceMs }) => ({ link, price: priceMs })),
  };
}

/**
 * How much each Mbit/s of a demand counts: its flows for each Mbit/s times the weight of its class, scaled so that the
 * average is 1 and prices stay in milliseconds. Undefined when all count alike.
 */
function delayWeights(demands: readonly Demand[], { classWeights = {} }: SchemeOptions): Float64Array | undefined {
  const byClass = new Map<string | undefined, number>(Object.entries(classWeights));
  for (const [name, weight] of byClass) {
    if (weight > 0 && weight < Infinity) continue;
    throw new InputError({ problem: `the weight of class "${name}" is ${weight}`, advice: 'Give a number above 0.' });
  }
  if (byClass.size === 0 && demands.every(({ flows }) => flows === undefined)) return undefined;
  const counts = flowCounts(demands).map((count, i) => count * (byClass.get(demands[i].trafficClass) ?? 1));
  let [flows, rateMbps] = [0, 0];
  demands.forEach((demand, i) => {
    if (demand.rateMbps > 0) flows += counts[i];
    rateMbps += demand.rateMbps;
  });
  if (!(flows > 0)) return undefined;
  // Demands of exactly one weight share a search, so rounding error must not tell them apart.
  return counts.map((count, i) =>
    demands[i].rateMbps > 0
      ? Math.max(LEAST_WEIGHT, Number((((count / demands[i].rateMbps) * rateMbps) / flows).toPrecision(12)))
      : 1,
  );
}
