import { expect, it } from 'vitest';
import { fibreDelayMs, greatCircleKm } from './geography.js';

const place = ([latitude, longitude]) => ({ latitude, longitude });

it.each([
  ['a place and itself', [48, 11], [48, 11], 0],
  ['London and New York', [51.5074, -0.1278], [40.7128, -74.006], 5570],
  ['the equator and a pole', [0, 30], [90, -100], 10008],
  ['the two sides of the date line', [0, 179.5], [0, -179.5], 111],
  ['antipodes', [12, 20], [-12, -160], 20015],
])('measures between %s', (_, from, to, km) => {
  expect(greatCircleKm(place(from), place(to))).toBeCloseTo(km, 0);
  expect(greatCircleKm(place(to), place(from))).toBeCloseTo(km, 0);
});

it('takes 5 ms for 1000 km of fibre', () => {
  expect(fibreDelayMs(1000)).toBe(5);
});
