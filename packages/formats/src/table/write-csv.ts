import type { Stamp } from '../stamp.js';
import { neutralise } from './formula.js';

/** A cell to write. `null` and `undefined` are left empty. */
export type CsvCell = string | number | boolean | null | undefined;

/**
 * Writes rows as CSV, the first being the header, and adds the columns `format` and `version`. Text that a spreadsheet
 * would run as a formula gets a leading apostrophe, which this package's readers take off again.
 */
export function writeCsv(rows: Iterable<readonly CsvCell[]>, { format, version }: Stamp): string {
  const lines: string[] = [];
  const stamp = `${writeCell(format)},${version}`;
  let width = 0;
  for (const row of rows) {
    if (lines.length === 0) width = row.length;
    if (row.length > width) throw new RangeError(`Row ${lines.length + 1} has more cells than the header.`);
    let line = '';
    for (let i = 0; i < width; i++) line += `${writeCell(row[i])},`;
    lines.push(`${line}${lines.length === 0 ? 'format,version' : stamp}\n`);
  }
  return lines.join('');
}

function writeCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = neutralise(cell);
  // Some spreadsheets split at semicolons and tabs too, which would start a new cell in mid-text.
  return /[",;\t\n\r]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
