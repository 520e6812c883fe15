import { InputError, type Network, type TrafficSeries } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { Source, type Warning } from '../text/source.js';
import { assembleSeries } from './assemble.js';
import { addRun, type SeriesReadOptions, type Track } from './draft.js';
import { duration, SeriesWarnings } from './faults.js';
import { isTimedList, readList } from './read-list.js';
import { readSnapshot } from './read-snapshot.js';

/** A time series, and what was guessed or mended to read it. */
export interface SeriesResult {
  series: TrafficSeries;
  warnings: Warning[];
}

/** One of the files of a series. */
export interface SeriesFile {
  input: string | Uint8Array;
  /** Its name, for messages. A matrix that states no time takes it from here. */
  file?: string;
}

/** Whether a file is a time series on its own: a table with a time, a source and a target in each row. */
export function isSeries(input: string | Uint8Array, options: TextOptions = {}): boolean {
  return isTimedList(new Source(input, options));
}

/**
 * Reads traffic over time from one table, or from several files in order, each a table or one matrix.
 * With a network, a name that matches none of its nodes throws `InputError`.
 */
export function readSeries(
  input: string | Uint8Array | readonly SeriesFile[],
  network: Network | undefined,
  options: SeriesReadOptions = {},
): SeriesResult {
  const files = typeof input === 'string' || input instanceof Uint8Array ? [{ input, file: options.file }] : input;
  const reader = new SeriesReader(network, options, files.length);
  for (const file of files) reader.add(file);
  return reader.finish();
}

/** Takes files one at a time, so that their text need not be held together. */
export class SeriesReader {
  private readonly tracks = new Map<string, Track>();
  private readonly warnings = new SeriesWarnings();
  private added = 0;

  constructor(
    private readonly network: Network | undefined,
    private readonly options: SeriesReadOptions,
    private readonly fileCount: number,
  ) {
    const { stepMs = 1 } = options;
    if (!(stepMs > 0 && stepMs < Infinity)) {
      throw new InputError({ problem: `the step is ${stepMs} ms`, advice: 'Give a time above 0.' });
    }
  }

  add({ input, file }: SeriesFile): void {
    const { network, options } = this;
    const source = new Source(input, { ...options, file });
    const timed = isTimedList(source);
    if (!timed && this.fileCount === 1) {
      const advice = 'Give a table with the header time,source,target,rate, or several files of one matrix each.';
      throw source.error('the file is not a time series', advice);
    }
    if (timed && options.stepMs !== undefined)
      source.warn('ignored-step', '--step was not used, since the table has times.');
    const found = timed ? readList(source, network, options) : readSnapshot(source, this.added, network, options);
    for (const { aggregate, runs } of found) for (const run of runs) addRun(this.tracks, aggregate, run);
    for (const warning of source.warnings) this.warnings.add(warning);
    this.added++;
  }

  finish(): SeriesResult {
    if (this.tracks.size === 0) {
      const problem = 'the series holds no traffic between two nodes';
      throw new InputError({ file: this.options.file, problem, advice: 'Check the files.' });
    }
    const series = assembleSeries([...this.tracks.values()], this.warnings);
    if (series.stepMs > 100) {
      const blind =
        series.stepMs > 30_000
          ? 'With so few in a minute, the multiplexing checks see no bursts, and only the mean is predicted.'
          : 'The multiplexing checks cannot see shorter bursts, so real queues may be longer.';
      this.warnings.add({
        code: 'coarse-steps',
        message: `Samples are ${duration(series.stepMs)} apart, not 100 ms. ${blind}`,
      });
    }
    return { series, warnings: this.warnings.list };
  }
}
