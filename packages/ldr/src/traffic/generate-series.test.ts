import { InputError } from '@pathloom/routing-model';
import { expect, it } from 'vitest';
import { generateSeries, meanDemands, predictMean } from './index.js';
import { splitMinutes } from './minutes.js';
import { predictMeans } from './predict-mean.js';

const demands = (count) => Array.from({ length: count }, (_, i) => ({ source: 'A', target: `B${i}`, rateMbps: 100 }));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

it('predicts 10% above a rise at once, and follows a fall by 2% a minute', () => {
  expect([predictMean(100), predictMean(200, 110), predictMean(50, 110), predictMean(99, 110)]).toEqual(
    [110, 220, 107.8, 108.9].map((rate) => expect.closeTo(rate, 9)),
  );
});

it('gives the same series for a seed, and another for another', () => {
  const make = (seed) => generateSeries(demands(2), { minutes: 1, seed });
  expect(make(1)).toEqual(make(1));
  expect(make(1)).not.toEqual(make(2));
});

it('drifts round the matrix, and outruns the predictor in about 0.5% of minutes, never by 10%', () => {
  const series = generateSeries(demands(200), { minutes: 30 });
  const minutes = splitMinutes(series);
  const predicted = predictMeans(minutes);
  const ratios = minutes.slice(1).flatMap(({ means }, t) => [...means.map((rate, i) => rate / predicted[t][i])]);
  expect(mean(ratios.map((ratio) => Number(ratio > 1)))).toBeCloseTo(0.005, 2.2);
  expect(Math.max(...ratios)).toBeLessThan(1.1);
  expect(mean(meanDemands(series).map(({ rateMbps }) => rateMbps)) / 100).toBeCloseTo(1, 1);
});

it.each([
  ['smooth', [0.045, 0.06], [0, 0.02]],
  ['bursty', [0.2, 0.45], [0.02, 0.07]],
  ['correlated', [0.2, 0.45], [0.2, 0.45]],
])('makes %s traffic vary alone and in sum', (pattern, ...ranges) => {
  const rates = generateSeries(demands(100), { minutes: 1, pattern }).aggregates.map(({ ratesMbps }) => [...ratesMbps]);
  const spread = (values) => Math.sqrt(mean(values.map((value) => value ** 2)) / mean(values) ** 2 - 1);
  const total = rates[0].map((_, at) => mean(rates.map((own) => own[at])));
  [mean(rates.map(spread)), spread(total)].forEach((value, i) => {
    expect(value).toBeGreaterThan(ranges[i][0]);
    expect(value).toBeLessThan(ranges[i][1]);
  });
});

it.each([{ minutes: 0 }, { minutes: 1e9 }, { pattern: 'wild' }, { seed: -1 }])('refuses %o', (options) => {
  expect(() => generateSeries(demands(1), options)).toThrow(InputError);
});
