import { expect, it } from 'vitest';
import { quantile, quantiles } from './quantile.js';

it('interpolates between the sorted values', () => {
  expect(quantiles([40, 10, 20, 100], [0, 0.5, 0.75, 1])).toEqual([10, 30, 55, 100]);
});

it('copes with none and with Infinity, and refuses a percentage', () => {
  expect([quantile([], 0.5), quantile([1, Infinity, Infinity], 0.9)]).toEqual([NaN, Infinity]);
  expect(() => quantile([1], 90)).toThrow(RangeError);
});
