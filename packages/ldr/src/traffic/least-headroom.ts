/** What came of one headroom. `overloaded`: the traffic left less than that free in every minute tried. */
export type HeadroomTrial<Run> = { run: Run } | 'misses' | 'overloaded' | 'stopped';

/** Headrooms are counted in these, so that they stay round numbers. */
const UNITS = 400;
const STRIDE = 8;
const MOST = 0.95 * UNITS;
/** Headroom that cannot be kept still spreads traffic, so the search goes on a little, in strides that double. */
const TRIALS_PAST_OVERLOAD = 4;

/**
 * The run of the least headroom that meets its target, to 0.0025. More headroom does not always mean shorter queues,
 * so it walks up from 0 in strides of 0.02 before it bisects.
 */
export async function findLeastHeadroom<Run>(
  attempt: (headroom: number) => Promise<HeadroomTrial<Run>>,
): Promise<Run | 'none' | 'stopped'> {
  let [low, high, overloads] = [-1, 0, 0];
  let trial = await attempt(0);
  while (typeof trial === 'string') {
    if (trial === 'stopped') return trial;
    overloads = trial === 'overloaded' ? overloads + 1 : 0;
    if (high === MOST || overloads > TRIALS_PAST_OVERLOAD) return 'none';
    [low, high] = [high, Math.min(MOST, high + STRIDE * 2 ** Math.max(0, overloads - 1))];
    trial = await attempt(high / UNITS);
  }
  let { run } = trial;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    trial = await attempt(middle / UNITS);
    if (trial === 'stopped') return trial;
    if (typeof trial === 'string') low = middle;
    else [run, high] = [trial.run, middle];
  }
  return run;
}
