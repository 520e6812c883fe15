import { expect, it } from 'vitest';
import { refusal, warningsOf } from '../../test/reading.js';
import { readAdvertisement, readDeployment, readMeasurement, writeMeasurement } from '../index.js';

const { deployment } = readDeployment({
  latencies: 'user_group,site,ingress,latency_ms\noslo,x,east,1\noslo,x,west,2\nrome,x,west,3\n',
});
const advertisement = [['east', 'west'], ['west']];
const read = (...rows) => readMeasurement(['user_group,prefix,ingress', ...rows].join('\n'), deployment, advertisement);

it('skips routes that cannot be, with a warning', () => {
  const result = read('oslo,0,west', 'oslo,1,east', 'rome,0,east', 'rome,1,n/a');
  expect(result.measurement.routes).toEqual([
    ['west', null],
    [null, null],
  ]);
  expect(warningsOf(result)).toEqual({
    'unadvertised-ingresses': ['oslo to prefix 1 via east'],
    'unreachable-ingresses': ['rome to prefix 0 via east'],
    'unseen-prefixes': ['prefix 1'],
  });
});

it.each([
  ['east east west', 'east'],
  ['east west', 'west'],
  ['east west west east', 'east'],
  ['east west west west east', 'west'],
])('of the sightings %s takes %s', (seen, taken) => {
  const result = read(...seen.split(' ').map((ingress) => `oslo,0,${ingress}`));
  expect(result.measurement.routes[0][0]).toBe(taken);
  expect(warningsOf(result)).toHaveProperty('conflicting-routes');
});

it.each([
  ['olso,0,east', /^line 2: .* Nearest: "oslo"/],
  ['oslo,0,East', /^line 2: .* Nearest: "east"/],
  ['oslo,2,east', /no prefix 2: the advertisement has 2/],
  ['oslo,192.0.2.0/24,east', /not the number of a prefix/],
])('refuses the row %s', (row, message) => {
  expect(refusal(() => read(row))).toMatch(message);
});

it('writes a measurement that saw nothing so that it reads back', () => {
  const measurement = { advertisement, routes: advertisement.map(() => [null, null]) };
  const text = [...writeMeasurement(measurement, deployment)].join('');
  expect(readMeasurement(text, deployment, advertisement).measurement).toEqual(measurement);
});

it('warns of an advertisement that skips a prefix or repeats a row, and refuses a huge number', () => {
  const result = readAdvertisement('Ingress;Prefix\nwest;1,0\nwest;1E+00\n');
  expect(result.advertisement).toEqual([[], ['west']]);
  expect(warningsOf(result)).toEqual({ 'repeated-rows': ['prefix 1 over west'], 'missing-prefixes': ['prefix 0'] });
  expect(refusal(() => readAdvertisement('prefix,ingress\n3221225984,west'))).toContain('at most 100,000');
});
