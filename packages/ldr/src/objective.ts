import type { TieBreak } from '@pathloom/flow-solver';
import { type Demand, flowCounts } from '@pathloom/routing-model';

/** Pairs may be 0 ms apart, and the tie-break divides by their distance. */
const LEAST_DISTANCE_MS = 0.001;

/** Among routings of equal delay, prefer the one whose detours fall on pairs that are already far apart. */
export const spareNearPairs: TieBreak = (_demand, shortestMs) => 1 / Math.max(shortestMs, LEAST_DISTANCE_MS);

/**
 * How much each Mbit/s of a demand counts: its flows for each Mbit/s, scaled so that the average is 1 and prices stay
 * in milliseconds. Undefined when all count alike.
 */
export function delayWeights(demands: readonly Demand[]): Float64Array | undefined {
  if (demands.every(({ flows }) => flows === undefined)) return undefined;
  const counts = flowCounts(demands);
  let [flows, rateMbps] = [0, 0];
  demands.forEach((demand, i) => {
    if (demand.rateMbps > 0) flows += counts[i];
    rateMbps += demand.rateMbps;
  });
  if (!(flows > 0)) return undefined;
  // Demands of exactly one weight share a search, so rounding error must not tell them apart.
  return counts.map((count, i) =>
    demands[i].rateMbps > 0 ? Number((((count / demands[i].rateMbps) * rateMbps) / flows).toPrecision(12)) : 1,
  );
}
