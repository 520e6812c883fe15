import { expect, it } from 'vitest';
import { speedInLabel } from './label-speed.js';

it.each([
  ['OC48/STM16', 2488.32],
  ['STM-1', 155.52],
  ['2x10 Gbps', 20_000],
  ['2xOC3', 311.04],
  ['45Mb/s', 45],
  ['10GE', 10_000],
  ['DS-3', 44.736],
  ['Dark Blue', undefined],
  ['Route 3', undefined],
  ['120 km', undefined],
  ['e1', undefined],
])('finds the speed in %s', (label, rateMbps) => {
  expect(speedInLabel(label)).toBe(rateMbps);
});
