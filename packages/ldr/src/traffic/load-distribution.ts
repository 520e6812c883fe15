import { convolveAll } from './convolve.js';
import { type LinkShares, loadAt } from './link-shares.js';
import type { Minute } from './minutes.js';

const LEVELS = 1024;

/** The chance that a link's load exceeds a rate, were its aggregates independent. */
export function chanceAbove(minute: Minute, shares: LinkShares, rateMbps: number): number {
  if (loadAt(shares, minute.troughs) > rateMbps) return 1;
  return Math.max(0, 1 - distribution(minute, shares, rateMbps).masses.reduce((sum, mass) => sum + mass, 0));
}

/** The load that is exceeded with at most this chance, were the aggregates independent. */
export function loadQuantile(minute: Minute, shares: LinkShares, chance: number): number {
  const bound = quantileBound(minute, shares, chance);
  const { masses, lowestMbps, levelMbps } = distribution(minute, shares, bound);
  let above = 1;
  const level = masses.findIndex((mass) => (above -= mass) <= chance);
  return level < 0 ? bound : Math.min(bound, lowestMbps + level * levelMbps);
}

/** A quick upper bound on {@link loadQuantile}: the sum of the peaks, or what Bernstein's inequality allows. */
export function quantileBound({ means, peaks, variances }: Minute, shares: LinkShares, chance: number): number {
  let [variance, reach] = [0, 0];
  shares.aggregates.forEach((aggregate, i) => {
    variance += shares.fractions[i] ** 2 * variances[aggregate];
    reach = Math.max(reach, shares.fractions[i] * (peaks[aggregate] - means[aggregate]));
  });
  const rarity = Math.max(0, -Math.log(chance));
  const skew = (reach * rarity) / 3;
  return Math.min(loadAt(shares, peaks), loadAt(shares, means) + skew + Math.sqrt(skew ** 2 + 2 * variance * rarity));
}

/** Masses of the load up to `topMbps`. The levels start where every aggregate is at its lowest, to keep them fine. */
function distribution(
  minute: Minute,
  shares: LinkShares,
  topMbps: number,
): { masses: Float64Array; lowestMbps: number; levelMbps: number } {
  const lowestMbps = loadAt(shares, minute.troughs);
  const levelMbps = Math.max(topMbps - lowestMbps, 1e-12) / (LEVELS - 1);
  const parts = shares.aggregates.map((aggregate, i) => quantize(minute, aggregate, shares.fractions[i] / levelMbps));
  return { masses: convolveAll(parts, LEVELS), lowestMbps, levelMbps };
}

/**
 * An aggregate's distribution above its lowest rate. A sample is shared between the levels on either side so as to
 * keep the mean: rounding would lose the thousands of aggregates that are smaller than one level.
 */
function quantize({ samples, means, peaks, troughs }: Minute, aggregate: number, levelsPerMbps: number): Float64Array {
  const [rates, trough] = [samples[aggregate], troughs[aggregate]];
  const top = (peaks[aggregate] - trough) * levelsPerMbps;
  if (top <= 1) {
    const mean = (means[aggregate] - trough) * levelsPerMbps;
    return Float64Array.of(1 - mean, mean);
  }
  const masses = new Float64Array(Math.min(Math.floor(top), LEVELS - 1) + 2);
  const mass = 1 / rates.length;
  for (let at = 0; at < rates.length; at++) {
    const level = (rates[at] - trough) * levelsPerMbps;
    if (level >= LEVELS) continue;
    const below = level | 0;
    masses[below] += mass * (below + 1 - level);
    masses[below + 1] += mass * (level - below);
  }
  return masses;
}
