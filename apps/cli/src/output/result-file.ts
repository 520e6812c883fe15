import { type CsvCell, writeCsv } from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import { writeJsonFile } from './json-file.js';

/** Writes `--out`: the rows as CSV if the name ends in .csv, and else the whole result as JSON. */
export function writeResult(path: string, format: string, result: object, rows: Iterable<CsvCell[]>): Promise<void> {
  const stamp = { format, version: 1 };
  return /\.csv$/i.test(path) ? writeFileAtomic(path, writeCsv(rows, stamp)) : writeJsonFile(path, stamp, result);
}
