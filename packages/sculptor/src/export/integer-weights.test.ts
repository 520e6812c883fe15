import fc from 'fast-check';
import { expect, it } from 'vitest';
import { integerWeights } from './integer-weights.js';

it('gives what is left over to the largest remainders', () => {
  expect(integerWeights([1 / 3, 1 / 3, 1 / 3])).toEqual([34, 33, 33]);
  expect(integerWeights([0.14, 0, 0.86], 10)).toEqual([1, 0, 9]);
});

it('adds up, stays close, and keeps 0 at 0', () => {
  const weights = fc.array(fc.nat(1000), { minLength: 1 }).filter((all) => all.some((weight) => weight > 0));
  fc.assert(
    fc.property(weights, fc.integer({ min: 1, max: 65535 }), (all, total) => {
      const sum = all.reduce((a, b) => a + b);
      const whole = integerWeights(
        all.map((weight) => weight / sum),
        total,
      );
      expect(whole.reduce((a, b) => a + b)).toBe(total);
      all.forEach((weight, index) => expect(Math.abs(whole[index] - (weight * total) / sum)).toBeLessThan(1));
    }),
  );
});

it.each([
  [[0, 0], 100],
  [[2, -1], 100],
  [[NaN], 100],
  [[1], 0.5],
])('refuses %j out of %d', (weights, total) => {
  expect(() => integerWeights(weights, total)).toThrow('Give');
});
