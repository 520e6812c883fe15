import { expect, it } from 'vitest';
import { formatValue } from './format.js';

it.each([
  [1234567, 'count', '1,234,567'],
  [-0.12345, 'number', '−0.123'],
  [0.7712, 'percent', '77.1%'],
  [1.004, 'percent', '100.4%'],
  [1e-14, 'percent', '0%'],
  [8.4376, 'ms', '8.438 ms'],
  [999.9, 'mbps', '1 Gbit/s'],
  [0.25, 'mbps', '250 kbit/s'],
  [0, 'mbps', '0 Mbit/s'],
  [2e-9, 'seconds', '2e-9 s'],
  [Infinity, 'ms', '∞'],
  [NaN, 'ms', '–'],
] as const)('shows %d as %s: %s', (value, unit, text) => {
  expect(formatValue(value, unit)).toBe(text);
});
