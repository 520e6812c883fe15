import type { Network } from '@pathloom/routing-model';
import { buildDemands } from '../demands/build-demands.js';
import { rateQuantity } from '../demands/demand-rows.js';
import { nameReader, NumberReader, textReader } from '../table/cells.js';
import { type Column, type Columns, findColumns } from '../table/columns.js';
import { DEMAND_FIELDS } from '../table/schemas.js';
import { findHeader, readTable, type Table } from '../table/table.js';
import { RATE } from '../text/measures.js';
import { plainNumber } from '../text/numbers.js';
import { quote, type Source } from '../text/source.js';
import { addRun, type Run, SERIES_STAMP, type SeriesReadOptions, type Track } from './draft.js';
import { readTimes, TIME } from './times.js';

const FIELDS = {
  ...DEMAND_FIELDS,
  time: { names: [...DEMAND_FIELDS.time.names, 'ts', 't', 'epoch', 'unixtime'], measure: TIME },
  step: { names: ['step'], measure: TIME },
  samples: { names: ['samples'], measure: RATE },
};
type Field = keyof typeof FIELDS;

function isHeader(columns: Columns<Field>): boolean {
  return columns.time !== undefined && columns.source !== undefined && columns.target !== undefined;
}

/** Whether the file is a table with a time, a source and a target in each row. */
export function isTimedList(source: Source): boolean {
  return findHeader(source, (cells) => isHeader(findColumns(cells, FIELDS))) !== undefined;
}

/** Reads a table with one rate in each row or, in the wide form, many. */
export function readList(source: Source, network: Network | undefined, options: SeriesReadOptions): Track[] {
  const table = readTable(source, {
    schema: FIELDS,
    isHeader,
    example: 'time,source,target,rate',
    stamp: SERIES_STAMP,
  });
  const columns = table.columns as Columns<Field> & Record<'time' | 'source' | 'target', Column>;
  const numbers = new NumberReader(table, [columns.time, columns.rate, columns.flows, columns.step]);
  const rates = columns.rate ? oneRate(table, numbers, options) : manyRates(table, numbers);
  const times = readTimes(table, columns.time, numbers, options.timeUnit);
  const [from, to] = [nameReader(table, columns.source), nameReader(table, columns.target)];
  const className = textReader(table, columns.trafficClass);
  const flows = numbers.quantities(columns.flows, { what: 'number of flows' });

  const tracks = new Map<string, Track>();
  table.lines.forEach((line, row) => {
    const { ratesMbps, stepMs } = rates(row);
    const aggregate = { source: from(row), target: to(row), trafficClass: className(row) };
    addRun(tracks, aggregate, {
      source: { file: source.file },
      line,
      timeMs: times[row],
      ratesMbps,
      stepMs,
      flows: flows(row),
    });
  });
  const found = [...tracks.values()];
  const runsOf = new Map(found.map(({ aggregate, runs }) => [{ ...aggregate, rateMbps: 1 }, runs]));
  const draft = { demands: [...runsOf.keys()], lines: found.map(({ runs }) => runs[0].line ?? 1) };
  return buildDemands(source, draft, network).map((aggregate) => ({ aggregate, runs: runsOf.get(aggregate) ?? [] }));
}

type RateReader = (row: number) => Pick<Run, 'ratesMbps' | 'stepMs'>;

function oneRate(
  { source, columns, lines }: Table<Field>,
  numbers: NumberReader,
  options: SeriesReadOptions,
): RateReader {
  const read = numbers.quantities(columns.rate, rateQuantity(options));
  return (row) => {
    const rate = read(row);
    if (rate === undefined) throw source.error('the sample has no rate', 'Give one, or remove the row.', lines[row]);
    return { ratesMbps: [rate] };
  };
}

function manyRates({ source, columns, rows, lines }: Table<Field>, numbers: NumberReader): RateReader {
  const { samples, step } = columns;
  const toMbps = RATE.unit(samples?.unit ?? '');
  if (!samples || !toMbps || !step) {
    const advice = 'Add a column rate or, for many rates in a row, the columns step_ms and samples_mbps.';
    throw source.error('the series has no rates', advice, lines[0]);
  }
  const readStep = numbers.quantities(step, { what: 'step', measure: TIME });
  return (row) => {
    const stepMs = readStep(row);
    if (!stepMs) throw source.error('the row has no step', 'Give the time between its samples.', lines[row]);
    const ratesMbps = Float32Array.from(rows[row][samples.index].split(/\s+/), (text) => {
      const rate = plainNumber(text);
      if (rate >= 0) return toMbps(rate);
      const advice = 'Give numbers of 0 or more, with a decimal point and with spaces between them.';
      throw source.error(`the sample ${quote(text)} cannot be read`, advice, lines[row]);
    });
    return { ratesMbps, stepMs };
  };
}
