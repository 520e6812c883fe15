import type { AggregateSeries, TrafficSeries } from '@pathloom/routing-model';
import { checkFormat } from '../check-format.js';
import { type CsvCell, writeCsv } from '../table/write-csv.js';
import { SERIES_STAMP } from './draft.js';

/** `long` has one rate in a row. `wide` has up to 600, and is about a seventh of the size. */
export type SeriesLayout = 'long' | 'wide';

const MOST_LONG_ROWS = 200_000;
/** A minute, which also fits in a spreadsheet's cell. */
const WIDE_SAMPLES = 600;

/**
 * Writes a series as CSV, piece by piece, with rates to six figures. The layout is `long` unless that would take
 * more than 200,000 rows.
 */
export function* writeSeries({ stepMs, aggregates }: TrafficSeries, layout?: SeriesLayout): Generator<string> {
  const length = aggregates.at(0)?.ratesMbps.length ?? 0;
  layout ??= length * aggregates.length > MOST_LONG_ROWS ? 'wide' : 'long';
  checkFormat(layout, ['long', 'wide'], 'writing a series');
  const wide = layout === 'wide';
  const extras = (['flows', 'trafficClass'] as const).filter((key) => aggregates.some((one) => one[key] !== undefined));
  const titles = extras.map((key) => (key === 'flows' ? key : 'class'));
  const header = ['time_ms', 'source', 'target', ...titles, ...(wide ? ['step_ms', 'samples_mbps'] : ['rate_mbps'])];
  const top = writeCsv([header], SERIES_STAMP);
  const short = (rate: number): number => Number(rate.toPrecision(6));
  const rates = ({ ratesMbps }: AggregateSeries, at: number): CsvCell[] =>
    wide ? [stepMs, Array.from(ratesMbps.subarray(at, at + WIDE_SAMPLES), short).join(' ')] : [short(ratesMbps[at])];
  yield top;
  for (let at = 0; at < length; at += wide ? WIDE_SAMPLES : 1) {
    const timeMs = Number((at * stepMs).toPrecision(14));
    for (const one of aggregates) {
      const row = [timeMs, one.source, one.target, ...extras.map((key) => one[key]), ...rates(one, at)];
      yield writeCsv([header, row], SERIES_STAMP).slice(top.length);
    }
  }
}
