import type { Minute } from './minutes.js';

/** Room for growth from one minute to the next. */
const HEDGE = 1.1;
/** How fast a prediction may fall. */
const DECAY = 0.98;

/**
 * The mean rate to plan for in the next minute, from the last minute's and what was predicted for that minute.
 * It is 10% above the measured rate, and falls by at most 2% a minute.
 */
export function predictMean(measuredMbps: number, predictedMbps = 0): number {
  return Math.max(HEDGE * measuredMbps, DECAY * predictedMbps);
}

/** After each minute, every aggregate's prediction for the next. */
export function predictMeans(minutes: readonly Minute[]): Float64Array[] {
  let last: Float64Array | undefined;
  return minutes.map(({ means }) => (last = means.map((mean, i) => predictMean(mean, last?.[i]))));
}
