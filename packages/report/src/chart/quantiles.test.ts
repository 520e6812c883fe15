import { expect, it } from 'vitest';
import { accumulate, quantile } from './quantiles.js';

it('weighs values, leaves out NaN and counts Infinity', () => {
  const sample = accumulate([3, NaN, 1, Infinity, 2, 0], [1, 50, 6, 1, 2, 0]);
  expect([0.1, 0.6, 0.7, 0.9, 1].map((share) => quantile(sample, share))).toEqual([1, 1, 2, 3, Infinity]);
});

it('has no quantile of nothing', () => {
  expect(quantile(accumulate([]), 0.5)).toBeNaN();
});
