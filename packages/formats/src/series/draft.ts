import type { Demand } from '@pathloom/routing-model';
import type { DemandOptions } from '../options.js';
import type { Stamp } from '../stamp.js';
import type { Source } from '../text/source.js';

export const SERIES_STAMP: Stamp = { format: 'pathloom-series', version: 1 };

/** How to read a time series. `format` is that of files with one matrix each. */
export interface SeriesReadOptions extends Omit<DemandOptions, 'time'> {
  /** The unit of times that are bare numbers, such as `s` or `ms`. */
  timeUnit?: string;
  /** The time between files of one matrix each, in the order of their names. It replaces the times that they state. */
  stepMs?: number;
}

/** Where something was read. */
export interface Place {
  source: Pick<Source, 'file'>;
  line?: number;
}

/** The rates of one aggregate at one time, or at even steps from that time on. */
export interface Run extends Place {
  timeMs: number;
  ratesMbps: ArrayLike<number>;
  /** Stated where there may be several rates. */
  stepMs?: number;
  flows?: number;
}

/** An aggregate, and its runs in the order read. */
export interface Track {
  aggregate: Pick<Demand, 'source' | 'target' | 'trafficClass'>;
  runs: Run[];
}

/** Adds a run to the track of its aggregate, and returns that. */
export function addRun(
  tracks: Map<string, Track>,
  { source, target, trafficClass }: Track['aggregate'],
  run: Run,
): Track {
  const key = `${source}\0${target}\0${trafficClass ?? ''}`;
  let track = tracks.get(key);
  if (!track) {
    track = { aggregate: { source, target, ...(trafficClass !== undefined && { trafficClass }) }, runs: [] };
    tracks.set(key, track);
  }
  track.runs.push(run);
  return track;
}
