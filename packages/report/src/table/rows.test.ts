import { expect, it } from 'vitest';
import { sortRows } from './rows.js';

it('sorts numbers by value and names naturally, with empty cells last both ways', () => {
  const rows = [[null], ['r10'], [10], ['∞'], ['r9'], [9]];
  expect(sortRows(rows, 0, false).flat()).toEqual([9, 10, '∞', 'r9', 'r10', null]);
  expect(sortRows(rows, 0, true).flat()).toEqual(['∞', 10, 9, 'r10', 'r9', null]);
});
