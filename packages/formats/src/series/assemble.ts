import type { AggregateSeries, TrafficSeries } from '@pathloom/routing-model';
import { linkName } from '../topology/draft.js';
import type { Run, Track } from './draft.js';
import { duration, refusal, type SeriesWarnings } from './faults.js';
import { findGrid, type TimeGrid } from './time-grid.js';

/** Two gigabytes of samples. */
const MOST_SAMPLES = 5e8;

/** Steps from `first` up to `end` in which nothing was measured, and the run that follows them. */
interface Gap {
  first: number;
  end: number;
  next: Run;
}

/** Lays the runs out on even steps, and reports gaps, repeats and disorder. */
export function assembleSeries(tracks: readonly Track[], warnings: SeriesWarnings): TrafficSeries {
  const grid = findGrid(tracks, warnings);
  const { stepMs } = grid;
  const { gaps, length } = findGaps(tracks, grid);
  if (length * tracks.length > MOST_SAMPLES) {
    const problem = `${tracks.length} aggregates at ${length} times are more than ${MOST_SAMPLES / 1e6} million samples`;
    throw refusal(tracks[0].runs[0], problem, 'Give a shorter series.');
  }
  for (const { first, end, next } of gaps) {
    const message = 'The series has gaps. Each was filled with the last rates before it, which hides any burst there.';
    warnings.warn('time-gaps', message, next, `${duration((end - first) * stepMs)} from ${duration(first * stepMs)}`);
  }
  const aggregates = tracks.map((track): AggregateSeries => {
    const ratesMbps = place(track, length, grid, warnings);
    for (const { first, end } of gaps) ratesMbps.fill(ratesMbps[first - 1], first, end);
    for (let at = 0; at < length; at++) {
      if (!Number.isNaN(ratesMbps[at])) continue;
      const message = 'Some pairs have no rate at times when others do. It was taken to be 0 there.';
      const near = track.runs.find((run) => grid.slotOf(run) > at) ?? track.runs[track.runs.length - 1];
      warnings.warn('missing-samples', message, near, linkName(track.aggregate));
      ratesMbps.set(ratesMbps.map((rate) => rate || 0));
    }
    const counts = track.runs.flatMap(({ flows }) => flows ?? []);
    const flows = counts.reduce((sum, count) => sum + count, 0) / counts.length;
    return { ...track.aggregate, ...(counts.length > 0 && { flows }), ratesMbps };
  });
  return { stepMs, aggregates };
}

function findGaps(tracks: readonly Track[], { stepMs, slotOf }: TimeGrid): { gaps: Gap[]; length: number } {
  const gaps: Gap[] = [];
  let [length, missing] = [0, 0];
  for (const run of tracks.flatMap(({ runs }) => runs).sort((a, b) => a.timeMs - b.timeMs)) {
    const slot = slotOf(run);
    if (slot > length) gaps.push({ first: length, end: slot, next: run });
    missing += Math.max(0, slot - length);
    length = Math.max(length, slot + run.ratesMbps.length);
  }
  if (missing <= length / 2) return { gaps, length };
  const { first, end, next } = gaps.reduce((a, b) => (b.end - b.first > a.end - a.first ? b : a));
  const problem = `most of the series is missing, with a gap of ${duration((end - first) * stepMs)} before this time`;
  throw refusal(next, problem, 'Check the time, or give each stretch of the series on its own.');
}

/** The rates by step, with NaN where there is none. */
function place({ aggregate, runs }: Track, length: number, grid: TimeGrid, warnings: SeriesWarnings): Float32Array {
  const rates = new Float32Array(length).fill(NaN);
  const name = linkName(aggregate);
  runs.forEach((run, i) => {
    const slot = grid.slotOf(run);
    let repeated = false;
    for (let at = 0; at < run.ratesMbps.length; at++) {
      const rate = Math.fround(run.ratesMbps[at]);
      if (rate === Infinity) throw refusal(run, `a rate of ${name} is too large`, 'Check its unit.');
      if (Number.isNaN(rates[slot + at])) rates[slot + at] = rate;
      else if (rates[slot + at] === rate) repeated = true;
      else throw clash(name, runs, run, slot + at, grid);
    }
    if (repeated) warnings.warn('repeated-samples', 'Some samples are listed again. Each counts once.', run, name);
    else if (i > 0 && run.timeMs < runs[i - 1].timeMs) {
      warnings.warn('unordered-times', 'Some samples are out of order, and were sorted by time.', run, name);
    }
  });
  return rates;
}

function clash(name: string, runs: readonly Run[], run: Run, slot: number, { slotOf }: TimeGrid): Error {
  const { source, line } = runs.find((one) => slotOf(one) <= slot && slot < slotOf(one) + one.ratesMbps.length) ?? run;
  const where = [source.file === run.source.file ? undefined : source.file, line && `line ${line}`].filter(Boolean);
  const problem = `${name} already has another rate at this time${where.length > 0 ? `, in ${where.join(', ')}` : ''}`;
  return refusal(run, problem, 'Keep one, add them up, or tell them apart with a class column.');
}
