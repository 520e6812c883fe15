import type { Stamp } from '../stamp.js';
import { type CsvCell, writeCsv } from '../table/write-csv.js';

const BATCH_ROWS = 1000;

/** Writes a stamped table piece by piece. */
export function* streamCsv(header: readonly string[], rows: Iterable<CsvCell[]>, stamp: Stamp): Generator<string> {
  const top = writeCsv([header], stamp);
  yield top;
  let batch: (readonly CsvCell[])[] = [header];
  for (const row of rows) {
    if (batch.push(row) <= BATCH_ROWS) continue;
    yield writeCsv(batch, stamp).slice(top.length);
    batch = [header];
  }
  yield writeCsv(batch, stamp).slice(top.length);
}
