import { expect, it } from 'vitest';
import { totalRateMbps } from './demand.js';
import { gravityDemands } from './gravity.js';
import { InputError } from './input-error.js';
import { createNetwork } from './network.js';

const networkOf = (names) => createNetwork({ nodes: [...names].map((id) => ({ id })), links: [] });
const network = networkOf('ABCD');

it('gives each ordered pair a demand, and the rates the total asked for', () => {
  const demands = gravityDemands(network);
  expect(demands.map(({ source, target }) => source + target).join(' ')).toBe('AB AC AD BA BC BD CA CB CD DA DB DC');
  expect(demands.filter(({ rateMbps }) => !(rateMbps > 0))).toEqual([]);
  expect(totalRateMbps(demands)).toBeCloseTo(12, 9);
  expect(totalRateMbps(gravityDemands(network, { totalMbps: 500 }))).toBeCloseTo(500, 9);
  expect(totalRateMbps(gravityDemands(network, { totalMbps: 0 }))).toBe(0);
});

it('has every source divide its traffic in the same proportions', () => {
  const rates = Object.fromEntries(gravityDemands(network).map((d) => [d.source + d.target, d.rateMbps]));
  expect(rates.AC / rates.AD).toBeCloseTo(rates.BC / rates.BD, 9);
});

it('gives about half of the traffic to a tenth of the pairs', () => {
  const demands = gravityDemands(networkOf(Array.from({ length: 200 }, (_, i) => `n${i}`)));
  const largest = demands.toSorted((a, b) => b.rateMbps - a.rateMbps).slice(0, demands.length / 10);
  expect(totalRateMbps(largest) / totalRateMbps(demands)).toBeCloseTo(0.5, 1);
});

it('depends on the seed, and not on the order of the nodes', () => {
  expect(gravityDemands(networkOf('DBAC'), { seed: 5 })).toEqual(gravityDemands(network, { seed: 5 }));
  expect(gravityDemands(network, { seed: 6 })).not.toEqual(gravityDemands(network, { seed: 5 }));
});

it.each(['', 'A'])('has no demands for the nodes "%s"', (names) => {
  expect(gravityDemands(networkOf(names))).toEqual([]);
});

it.each([{ totalMbps: -1 }, { totalMbps: NaN }, { seed: 0.5 }])('refuses %o', (options) => {
  expect(() => gravityDemands(network, options)).toThrow(InputError);
});
