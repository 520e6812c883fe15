import type { LinkShares } from './link-shares.js';
import type { Minute } from './minutes.js';

/** A link's queue over a minute, as the time that it takes to drain. */
export interface LinkQueue {
  worstMs: number;
  /** What is carried over to the next minute. */
  endMs: number;
  /** The wait of the link's traffic times its rate, averaged over the minute. */
  waitMsMbps: number;
}

/** A link's load in each step. */
export function sampleLoads(minute: Minute, shares: LinkShares): Float64Array {
  const loads = new Float64Array(minute.length);
  shares.aggregates.forEach((aggregate, i) => {
    const [rates, fraction] = [minute.samples[aggregate], shares.fractions[i]];
    for (let at = 0; at < loads.length; at++) loads[at] += fraction * rates[at];
  });
  return loads;
}

/** Plays loads through a link with an endless buffer. What exceeds the capacity waits for the next step. */
export function replayQueue(loads: Float64Array, stepMs: number, capacityMbps: number, startMs = 0): LinkQueue {
  let [queueMs, worstMs, wait] = [startMs, startMs, 0];
  for (const load of loads) {
    const growthMs = (load / capacityMbps - 1) * stepMs;
    const nextMs = Math.max(0, queueMs + growthMs);
    // The queue changes evenly, and may be gone before the step ends.
    const busy = nextMs > 0 ? 1 : queueMs > 0 ? queueMs / -growthMs : 0;
    wait += (load * busy * (queueMs + nextMs)) / 2;
    queueMs = nextMs;
    worstMs = Math.max(worstMs, queueMs);
  }
  return { worstMs, endMs: queueMs, waitMsMbps: wait / loads.length };
}

/** The least capacity, not below `leastMbps`, at which the queue stays within the limit. */
export function capacityForQueue(loads: Float64Array, stepMs: number, maxQueueMs: number, leastMbps: number): number {
  const suffices = (capacityMbps: number): boolean => replayQueue(loads, stepMs, capacityMbps).worstMs <= maxQueueMs;
  if (leastMbps > 0 && suffices(leastMbps)) return leastMbps;
  let [low, high] = [leastMbps, loads.reduce((most, load) => Math.max(most, load), 0)];
  while (high - low > 1e-5 * high) {
    const middle = (low + high) / 2;
    if (suffices(middle)) high = middle;
    else low = middle;
  }
  return high;
}
