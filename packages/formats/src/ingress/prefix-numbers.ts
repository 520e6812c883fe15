import type { Table, TableShape } from '../table/table.js';
import { plainNumber } from '../text/numbers.js';
import { quote } from '../text/source.js';
import { requiredNames } from './names.js';

/** Reads the column of prefix numbers, which are below `count`. `why` says what sets that bound. */
export function prefixNumbers<Name extends string>(
  table: Table<Name | 'prefix'>,
  shape: TableShape<Name | 'prefix'>,
  { count, why }: { count: number; why: string },
): (row: number) => number {
  const text = requiredNames(table, shape, 'prefix');
  const { source, lines } = table;
  return (row) => {
    const cell = text(row);
    // Three digits after the mark may be thousands.
    const prefix = /[.,]\d{3}$/.test(cell) ? NaN : plainNumber(cell.replace(',', '.'));
    if (!Number.isInteger(prefix) || prefix < 0) {
      const advice = 'Give its number, counted from 0, and not its addresses.';
      throw source.error(`${quote(cell)} is not the number of a prefix`, advice, lines[row]);
    }
    if (prefix < count) return prefix;
    throw source.error(`there is no prefix ${prefix}: ${why}`, 'Count prefixes from 0.', lines[row]);
  };
}
