import { InputError, type TrafficSeries } from '@pathloom/routing-model';
import { capacityForQueue, replayQueue, sampleLoads } from './link-queue.js';
import { type LinkShares, loadAt } from './link-shares.js';
import { chanceAbove, loadQuantile, quantileBound } from './load-distribution.js';
import { type Minute, summarize } from './minutes.js';

/** How much queueing is acceptable. */
export interface QueueOptions {
  /** The longest queue to allow on a link, as the time that it takes to drain. Default 10. */
  maxQueueMs?: number;
}

/** How well some aggregates share a link. */
export interface MultiplexingCheck {
  /** The queue is within the limit, and the probability is at most the limit over the length of the series. */
  passes: boolean;
  /** The longest queue when the samples are added up as they were measured. It shows bursts that come together. */
  queueMs: number;
  /** The chance that a sample exceeds the capacity, were the aggregates independent. */
  overloadProbability: number;
}

export function queueLimit({ maxQueueMs = 10 }: QueueOptions): number {
  if (maxQueueMs > 0 && maxQueueMs < Infinity) return maxQueueMs;
  throw new InputError({ problem: `the queue limit is ${maxQueueMs} ms`, advice: 'Give a time above 0, such as 10.' });
}

/** Checks whether all the aggregates of a series, usually a minute long, can share one link. */
export function checkMultiplexing(
  series: TrafficSeries,
  capacityMbps: number,
  options: QueueOptions = {},
): MultiplexingCheck {
  if (!(capacityMbps > 0 && capacityMbps < Infinity)) {
    throw new InputError({ problem: `the capacity is ${capacityMbps}`, advice: 'Give a rate above 0.' });
  }
  const shares = { aggregates: [...series.aggregates.keys()], fractions: series.aggregates.map(() => 1) };
  const [minute, maxQueueMs] = [summarize(series), queueLimit(options)];
  if (loadAt(shares, minute.peaks) <= capacityMbps) return { passes: true, queueMs: 0, overloadProbability: 0 };
  const queueMs = replayQueue(sampleLoads(minute, shares), minute.stepMs, capacityMbps).worstMs;
  const overloadProbability = chanceAbove(minute, shares, capacityMbps);
  const passes = queueMs <= maxQueueMs && overloadProbability <= threshold(minute, maxQueueMs);
  return { passes, queueMs, overloadProbability };
}

/**
 * The least capacity at which a link passes both checks. Where that is plainly below `enoughMbps`, a quicker bound
 * that is also below it is given in its place.
 */
export function neededCapacity(minute: Minute, shares: LinkShares, maxQueueMs: number, enoughMbps: number): number {
  const peaksMbps = loadAt(shares, minute.peaks);
  if (peaksMbps <= enoughMbps) return peaksMbps;
  const chance = threshold(minute, maxQueueMs);
  const bound = quantileBound(minute, shares, chance);
  const independent = bound <= enoughMbps ? bound : loadQuantile(minute, shares, chance);
  return capacityForQueue(sampleLoads(minute, shares), minute.stepMs, maxQueueMs, independent);
}

/** 0.00016 for 10 ms in a minute. */
function threshold({ length, stepMs }: Minute, maxQueueMs: number): number {
  return maxQueueMs / (length * stepMs);
}
