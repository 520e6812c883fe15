import type { WeightedPath } from '@pathloom/routing-model';
import type { CompiledNetwork } from '@pathloom/routing-model/compiled';
import { replayQueue, sampleLoads } from './link-queue.js';
import { linkShares, loadAt } from './link-shares.js';
import type { Minute } from './minutes.js';

/** What traffic met, over one minute or over all. Means are weighted by rate. */
export interface ReplayFigures {
  /** The share of link-minutes in which the queue never passed the limit. */
  withinLimit: number;
  /** The same, over only the link-minutes with traffic. */
  usedWithinLimit: number;
  worstQueueMs: number;
  /** Of propagation alone. */
  meanDelayMs: number;
  /** The wait in queues, which comes on top. */
  meanQueueMs: number;
  /** The share of traffic that is on another path than in the minute before. */
  movedFraction: number;
  /** The mean rate of traffic that has no path. */
  unroutedMbps: number;
}

/** One link over all minutes. */
export interface ReplayLink {
  link: string;
  meanUtilization: number;
  worstQueueMs: number;
  minutesOverLimit: number;
}

/** What a way of routing achieved. */
export interface ReplayMeasurement extends ReplayFigures {
  /** From the second minute of the series on. */
  minutes: ReplayFigures[];
  /** Those that are up, in the network's order. */
  links: ReplayLink[];
}

/** One minute's sums. `delay` and `wait` are in milliseconds times Mbit/s. */
type Tally = Record<
  'over' | 'used' | 'usedOver' | 'worstMs' | 'delay' | 'wait' | 'routed' | 'unrouted' | 'moved' | 'compared',
  number
>;

/** Plays minutes of real samples over the paths chosen for them, carrying queues from one to the next. */
export class ReplayMeter {
  private readonly tallies: Tally[] = [];
  private readonly links: (ReplayLink & { index: number; queueMs: number })[];
  private lastPaths?: readonly WeightedPath[][];

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly maxQueueMs: number,
  ) {
    this.links = Array.from(graph.outgoing.links.toSorted(), (index) => {
      return { index, queueMs: 0, link: graph.links[index], meanUtilization: 0, worstQueueMs: 0, minutesOverLimit: 0 };
    });
  }

  /** The share within the limit over this many minutes, if no more queues were to pass it. */
  bestCase(minutes: number): number {
    return (
      1 -
      ratio(
        this.links.reduce((sum, link) => sum + link.minutesOverLimit, 0),
        minutes * this.links.length,
      )
    );
  }

  play(minute: Minute, paths: readonly WeightedPath[][]): void {
    const tally = { over: 0, used: 0, usedOver: 0, worstMs: 0, delay: 0, wait: 0, ...this.traffic(minute, paths) };
    const shares = linkShares(this.graph, paths);
    this.tallies.push(tally);
    for (const link of this.links) {
      const [own, capacityMbps] = [shares[link.index], this.graph.capacityMbps[link.index]];
      const loadMbps = loadAt(own, minute.means);
      link.meanUtilization += (loadMbps / capacityMbps - link.meanUtilization) / this.tallies.length;
      tally.delay += loadMbps * this.graph.delayMs[link.index];
      if (loadMbps > 0) tally.used++;
      if (link.queueMs === 0 && loadAt(own, minute.peaks) <= capacityMbps) continue;
      const { worstMs, endMs, waitMsMbps } = replayQueue(
        sampleLoads(minute, own),
        minute.stepMs,
        capacityMbps,
        link.queueMs,
      );
      link.queueMs = endMs;
      link.worstQueueMs = Math.max(link.worstQueueMs, worstMs);
      tally.worstMs = Math.max(tally.worstMs, worstMs);
      tally.wait += waitMsMbps;
      if (worstMs <= this.maxQueueMs) continue;
      link.minutesOverLimit++;
      tally.over++;
      if (loadMbps > 0) tally.usedOver++;
    }
    this.lastPaths = paths;
  }

  measurement(): ReplayMeasurement {
    return {
      ...this.figures(this.tallies),
      minutes: this.tallies.map((tally) => this.figures([tally])),
      links: this.links.map(({ link, meanUtilization, worstQueueMs, minutesOverLimit }) => ({
        link,
        meanUtilization,
        worstQueueMs,
        minutesOverLimit,
      })),
    };
  }

  private traffic(
    { means }: Minute,
    paths: readonly WeightedPath[][],
  ): Pick<Tally, 'routed' | 'unrouted' | 'moved' | 'compared'> {
    let [routed, unrouted, moved] = [0, 0, 0];
    paths.forEach((own, i) => {
      if (own.length === 0) unrouted += means[i];
      else routed += means[i];
      if (this.lastPaths) moved += means[i] * shareMoved(this.lastPaths[i], own);
    });
    return { routed, unrouted, moved, compared: this.lastPaths ? routed : 0 };
  }

  private figures(tallies: readonly Tally[]): ReplayFigures {
    const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
    return {
      withinLimit: 1 - ratio(total('over'), tallies.length * this.links.length),
      usedWithinLimit: 1 - ratio(total('usedOver'), total('used')),
      worstQueueMs: tallies.reduce((most, { worstMs }) => Math.max(most, worstMs), 0),
      meanDelayMs: ratio(total('delay'), total('routed')),
      meanQueueMs: ratio(total('wait'), total('routed')),
      movedFraction: ratio(total('moved'), total('compared')),
      unroutedMbps: ratio(total('unrouted'), tallies.length),
    };
  }
}

function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}

function shareMoved(before: readonly WeightedPath[], after: readonly WeightedPath[]): number {
  return after.reduce((moved, { links, fraction }) => {
    const same = before.find(
      (path) => path.links.length === links.length && path.links.every((key, i) => key === links[i]),
    );
    return moved + Math.max(0, fraction - (same?.fraction ?? 0));
  }, 0);
}
