import { expect, it } from 'vitest';
import { formatRate, toMbps, toMs } from './units.js';

it('converts to the nearest double', () => {
  const rates = ['bps', 'kbps', 'mbps', 'gbps', 'tbps'].map((unit) => toMbps(9, unit));
  expect(rates).toEqual([0.000009, 0.009, 9, 9000, 9_000_000]);
  expect(['ns', 'us', 'ms', 's'].map((unit) => toMs(9, unit))).toEqual([0.000009, 0.009, 9, 9000]);
});

it.each([
  [0, '0 Mbit/s'],
  [1e-7, '0.1 bit/s'],
  [0.001, '1 kbit/s'],
  [0.064, '64 kbit/s'],
  [155.52, '156 Mbit/s'],
  [999.9, '1 Gbit/s'],
  [2500, '2.5 Gbit/s'],
  [-2500, '-2.5 Gbit/s'],
  [1.2e6, '1.2 Tbit/s'],
  [4e12, '4000 Pbit/s'],
])('writes %d Mbit/s as %s', (rate, text) => {
  expect(formatRate(rate)).toBe(text);
});
