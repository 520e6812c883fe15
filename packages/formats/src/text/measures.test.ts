import { expect, it } from 'vitest';
import { refusal } from '../../test/reading.js';
import { parseDelay, parseRate } from '../index.js';

it.each(
  Object.entries({
    '10G': 1e4,
    '2.5 Gbps': 2500,
    '2,5 gbit/s': 2500,
    '100GbE': 1e5,
    '64k': 0.064,
    '1e9 bps': 1000,
    '155': 155,
    '1 TBPS': 1e6,
  }),
)('reads the rate %s', (text, rateMbps) => {
  expect(parseRate(text)).toBe(rateMbps);
});

it.each(Object.entries({ '800us': 0.8, '5 µs': 0.005, '1,5 ms': 1.5, '2 sec': 2000, '3': 3 }))(
  'reads the delay %s',
  (text, delayMs) => {
    expect(parseDelay(text)).toBe(delayMs);
  },
);

it.each(['', 'G', '-1G', '10 MB/s', '10 ms', '1,000', '0x10', 'Infinity'])('refuses the rate %j', (text) => {
  expect(refusal(() => parseRate(text))).toContain('like 10G');
});
