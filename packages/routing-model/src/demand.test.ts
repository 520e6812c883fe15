import { expect, it } from 'vitest';
import { flowCounts, scaleDemands, totalRateMbps } from './demand.js';
import { InputError } from './input-error.js';

const demand = (rateMbps, flows?) => ({ source: 'A', target: 'B', rateMbps, flows });

it('scales rates alone, in copies', () => {
  const demands = [{ ...demand(2, 7), trafficClass: 'voice' }, demand(3)];
  expect(scaleDemands(demands, 1.5)).toEqual([{ ...demand(3, 7), trafficClass: 'voice' }, demand(4.5)]);
  expect(totalRateMbps(demands)).toBe(5);
});

it.each([-1, NaN, Infinity])('refuses the factor %d', (factor) => {
  expect(() => scaleDemands([], factor)).toThrow(InputError);
});

it.each([
  ['no demand has a count', [demand(2), demand(5)], [2, 5]],
  ['some have one', [demand(2, 30), demand(8, 10), demand(5)], [30, 10, 20]],
  ['the only count is 0', [demand(2, 0), demand(5)], [0, 5]],
  ['only an idle demand has one', [demand(0, 9), demand(5)], [9, 5]],
])('counts flows when %s', (_, demands, counts) => {
  expect([...flowCounts(demands)]).toEqual(counts);
});
