import { expect, it } from 'vitest';
import { geometricMean, median } from './statistics.js';

it('takes the middle value, or the mean of the middle two', () => {
  expect([median([4]), median([10, 2, 9]), median([10, 1, 2, 9])]).toEqual([4, 9, 5.5]);
});

it('has a geometric mean only when every value is known', () => {
  expect(geometricMean([2, 4, 64])).toBeCloseTo(8);
  expect([geometricMean([2, null]), geometricMean([])]).toEqual([null, null]);
});
