import type { Network } from '@pathloom/routing-model';
import { readDemands } from '../read-demands.js';
import type { Source } from '../text/source.js';
import { addRun, type SeriesReadOptions, type Track } from './draft.js';
import { findInstant } from './times.js';

/** In either syntax of SNDlib. */
const STATED_TIME = /(?:<time>|^\s*time\s*=)\s*([^<\n]+)/im;

/** Reads a file that holds one matrix, and is the `place`th of its series. */
export function readSnapshot(
  source: Source,
  place: number,
  network: Network | undefined,
  options: SeriesReadOptions,
): Track[] {
  const { file } = source;
  const { demands, warnings } = readDemands(source.text, network, { ...options, file, time: undefined });
  if (warnings.some(({ code }) => code === 'guessed-time')) {
    throw source.error('the file holds several times, and is not a table', 'Write it as time,source,target,rate.');
  }
  source.warnings.push(...warnings);
  const stated = STATED_TIME.exec(source.text.slice(0, 10_000))?.[1] ?? file?.split(/[\\/]/).at(-1) ?? '';
  const timeMs = options.stepMs === undefined ? findInstant(stated) : place * options.stepMs;
  if (Number.isNaN(timeMs)) {
    const advice = 'Put one such as 20240131-1205 in its name, or give the time between files with --step.';
    throw source.error('the matrix has no time', advice);
  }
  const tracks = new Map<string, Track>();
  for (const demand of demands) {
    const { runs } = addRun(tracks, demand, {
      source: { file },
      timeMs,
      ratesMbps: [demand.rateMbps],
      flows: demand.flows,
    });
    // Within a matrix, the rows of one pair add up.
    if (runs.length > 1) runs[0].ratesMbps = [runs[0].ratesMbps[0] + (runs.pop()?.ratesMbps[0] ?? 0)];
  }
  return [...tracks.values()];
}
