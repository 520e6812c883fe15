import { expect, it } from 'vitest';
import { disagreements } from './agreement.js';

it('names the answers that differ, and passes over those that are missing', () => {
  const answers = { near: 100.0001, far: 100.01, absent: undefined };
  expect(disagreements('the delay', 100, answers)).toEqual(['the delay is 100, but far gives 100.01']);
  expect(disagreements('the delay', 0, { same: 0 })).toEqual([]);
});

it.each([
  [NaN, 1],
  [1, NaN],
  [1, Infinity],
  [undefined, 1],
])('does not let %o agree with %o', (ours, theirs) => {
  expect(disagreements('the delay', ours, { theirs })).toHaveLength(1);
});
