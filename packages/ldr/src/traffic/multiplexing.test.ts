import { seededRuns } from '@pathloom/oracles/arbitraries';
import { createRandom, InputError } from '@pathloom/routing-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convolveAll } from './convolve.js';
import { checkMultiplexing } from './index.js';
import { summarize } from './minutes.js';
import { neededCapacity } from './multiplexing.js';

const seriesOf = (...rates) => ({
  stepMs: 100,
  aggregates: rates.map((rate) => ({
    source: 'A',
    target: 'B',
    ratesMbps: Float32Array.from({ length: 600 }, (_, at) => rate(at)),
  })),
});
const burstsAt =
  (...steps) =>
  (at) =>
    steps.includes(at) ? 60 : 10;

function direct(a, b) {
  const sum = new Array(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (sum[i + j] += x * y)));
  return sum;
}

it('convolves by FFT as the definition does', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1, maxLength: 5 }), (lengths) => {
      const random = createRandom(lengths[0]);
      const parts = lengths.map((length) => Float64Array.from({ length }, () => (2 * random()) / length));
      const expected = parts.reduce(direct, [1]).slice(0, 1024);
      const masses = convolveAll(parts, 1024);
      expect(masses).toHaveLength(expected.length);
      expect(Math.max(...expected.map((mass, i) => Math.abs(mass - masses[i])))).toBeLessThan(1e-13);
    }),
    seededRuns(15),
  );
});

it.each([700, 850, 950])(
  'finds the chance of more than %d Mbit/s as direct convolution of exact rates does',
  (capacity) => {
    const random = createRandom(capacity);
    const series = seriesOf(...Array.from({ length: 12 }, () => () => Math.floor(20 + 100 * random() ** 3)));
    const masses = series.aggregates.map(({ ratesMbps }) =>
      Array.from({ length: 120 }, (_, rate) => ratesMbps.filter((one) => one === rate).length / 600),
    );
    const exact = masses
      .reduce(direct)
      .slice(capacity + 1)
      .reduce((a, b) => a + b);
    expect(checkMultiplexing(series, capacity + 0.5).overloadProbability / exact).toBeCloseTo(1, 1);
  },
);

it('passes a link that holds all the peaks', () => {
  expect(checkMultiplexing(seriesOf(burstsAt(1), burstsAt(1)), 120)).toEqual({
    passes: true,
    queueMs: 0,
    overloadProbability: 0,
  });
});

it('fails bursts that come together by their queue, which carries over', () => {
  // Two steps at 120 on a link of 100 queue for 20 ms each.
  expect(checkMultiplexing(seriesOf(burstsAt(1, 2), burstsAt(1, 2)), 100)).toEqual({
    passes: false,
    queueMs: expect.closeTo(40, 9),
    overloadProbability: expect.closeTo((2 / 600) ** 2, 12),
  });
});

it.each([
  [7, true],
  [8, false],
])('holds %d bursts each, which never met, against the threshold of 10 / 60000', (count, passes) => {
  const series = seriesOf(...[0, 100].map((first) => burstsAt(...Array.from({ length: count }, (_, i) => first + i))));
  expect(checkMultiplexing(series, 100)).toEqual({
    passes,
    queueMs: 0,
    overloadProbability: expect.closeTo((count / 600) ** 2, 12),
  });
});

it('keeps thousands of aggregates that are each smaller than a level', () => {
  const series = seriesOf(...Array.from({ length: 3000 }, (_, i) => (at) => (at + i) % 2));
  expect(checkMultiplexing(series, 1500).overloadProbability).toBeCloseTo(0.5, 1);
  expect(checkMultiplexing(series, 1800).passes).toBe(true);
});

it.each([1, 2, 3])('states the capacity at which both checks begin to pass, with seed %d', (seed) => {
  const random = createRandom(seed);
  const shared = (at) => (at % 200 < seed - 1 ? 40 : 0);
  const series = seriesOf(...Array.from({ length: 8 }, () => (at) => 50 * random() + shared(at)));
  const shares = { aggregates: [...series.aggregates.keys()], fractions: series.aggregates.map(() => 1) };
  const needed = neededCapacity(summarize(series), shares, 10, 0);
  expect([0.995, 1.005].map((factor) => checkMultiplexing(series, factor * needed).passes)).toEqual([false, true]);
});

it('refuses a bad capacity, limit or rate', () => {
  expect(() =>
    checkMultiplexing(
      seriesOf(() => 1),
      0,
    ),
  ).toThrow(InputError);
  expect(() =>
    checkMultiplexing(
      seriesOf(() => 1),
      1,
      { maxQueueMs: 0 },
    ),
  ).toThrow(InputError);
  expect(() =>
    checkMultiplexing(
      seriesOf(() => NaN),
      1,
    ),
  ).toThrow(InputError);
});
