import { formatValue } from '../format.js';
import type { TableSection, Unit } from '../model.js';

/** One value of a table. */
export type Cell = TableSection['rows'][number][number];

/** What the page's script needs of a table. JSON has no infinities, so they are the strings that show them. */
export interface TableData {
  units: (Unit | null)[];
  rows: Cell[][];
}

/** How many rows a page of a long table has. */
export const PAGE_ROWS = 15;

/** Whether a table has enough rows to need pages and a filter. */
export function isLong(rows: readonly unknown[]): boolean {
  return rows.length > PAGE_ROWS + 5;
}

/** What a cell shows. */
export function cellText(cell: Cell, unit: Unit | null): string {
  return typeof cell === 'string' ? cell : formatValue(cell, unit ?? 'number');
}

/** The rows in the order of one column. Numbers come before text, and empty cells last, in both directions. */
export function sortRows(rows: readonly Cell[][], column: number, descending: boolean): Cell[][] {
  const collator = new Intl.Collator('en', { numeric: true });
  const sign = descending ? -1 : 1;
  const keyOf = (cell: Cell): Cell => (cell === '∞' ? Infinity : cell === '−∞' ? -Infinity : cell);
  const rank = (key: Cell): number => (key === null ? 2 : typeof key === 'string' ? 1 : 0);
  return rows.toSorted((first, second) => {
    const [a, b] = [keyOf(first[column]), keyOf(second[column])];
    if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : sign * (a - b);
    if (typeof a === 'string' && typeof b === 'string') return sign * collator.compare(a, b);
    return rank(a) - rank(b);
  });
}
