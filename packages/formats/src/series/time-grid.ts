import type { Run, Track } from './draft.js';
import { duration, refusal, type SeriesWarnings } from './faults.js';

/** The even steps on which a series lies. */
export interface TimeGrid {
  stepMs: number;
  /** The step at which a run starts. */
  slotOf: (run: Run) => number;
}

/** Shares of a step. Polling is never exact, but a time further off than `most` could belong to either neighbour. */
const JITTER = { silent: 0.01, most: 0.3 };

/** Finds the step, and checks that every time is on it. */
export function findGrid(tracks: readonly Track[], warnings: SeriesWarnings): TimeGrid {
  const runs = tracks.flatMap((track) => track.runs);
  const startMs = runs.reduce((least, { timeMs }) => Math.min(least, timeMs), Infinity);
  const stepMs = runs.find((run) => run.stepMs !== undefined)?.stepMs ?? usualStep(tracks);
  if (stepMs === undefined) {
    throw refusal(runs[0], 'no pair of nodes has rates at two times', 'Give a series of several samples.');
  }
  let figures = 6;
  for (const run of runs) {
    if (run.stepMs !== undefined && run.stepMs !== stepMs) {
      throw refusal(run, `the step is ${duration(run.stepMs)} here and ${duration(stepMs)} before`, 'Use one step.');
    }
    const steps = (run.timeMs - startMs) / stepMs;
    const off = Math.abs(steps - Math.round(steps));
    if (off > JITTER.most) {
      const problem = `the time is ${duration(run.timeMs - startMs)} after the first, which is not a whole number of steps of ${duration(stepMs)}`;
      throw refusal(run, problem, 'Resample the series at even steps.');
    }
    if (off <= JITTER.silent) continue;
    figures = 3;
    warnings.warn('uneven-times', 'Some times are a little off the step, and were moved to the nearest one.', run);
  }
  return { stepMs: Number(stepMs.toPrecision(figures)), slotOf: (run) => Math.round((run.timeMs - startMs) / stepMs) };
}

/** The step that most samples are apart, averaged so that jitter does not add up over a long series. */
function usualStep(tracks: readonly Track[]): number | undefined {
  const gaps: number[] = [];
  for (const { runs } of tracks) {
    const times = Float64Array.from(runs, ({ timeMs }) => timeMs).sort();
    for (let at = 1; at < times.length; at++) if (times[at] > times[at - 1]) gaps.push(times[at] - times[at - 1]);
  }
  if (gaps.length === 0) return undefined;
  const median = Float64Array.from(gaps).sort()[(gaps.length - 1) >> 1];
  const single = gaps.filter((gap) => Math.abs(gap / median - 1) <= JITTER.most);
  const rough = single.reduce((sum, gap) => sum + gap, 0) / single.length;
  // Clocks tick in round numbers, and times since 1970 lose their last digits in floating point.
  const round = Number(rough.toPrecision(2));
  return Math.abs(round / rough - 1) < JITTER.most / (single.length / tracks.length + 100) ? round : rough;
}
