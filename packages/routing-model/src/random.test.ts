import { expect, it } from 'vitest';
import { InputError } from './input-error.js';
import { createRandom } from './random.js';

const draw = (seed, count) => Array.from({ length: count }, createRandom(seed));

it('repeats for one seed and differs between seeds', () => {
  expect(draw(7, 5)).toEqual(draw(7, 5));
  expect(new Set([0, 1, 2 ** 31, 2 ** 32 - 1].map((seed) => draw(seed, 1)[0])).size).toBe(4);
});

it('keeps its sequence, on which seeded results depend', () => {
  expect(draw(1, 2)).toMatchInlineSnapshot(`
    [
      0.6894079135345498,
      0.10076732697837887,
    ]
  `);
});

it('spreads evenly from 0 up to 1', () => {
  const tenths = Array(10).fill(0);
  for (const value of draw(1, 20_000)) tenths[Math.floor(10 * value)]++;
  expect(tenths.map((count) => count / 2000)).toEqual(Array(10).fill(expect.closeTo(1, 0.7)));
});

it.each([-1, 0.5, 2 ** 32, NaN])('refuses the seed %d', (seed) => {
  expect(() => createRandom(seed)).toThrow(InputError);
});
