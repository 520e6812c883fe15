import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { readLoopState, recallMeasurement, recordMeasurement, writeLoopState } from '../index.js';
import { loadDeployment } from '../node.js';

const SAMPLE = readFileSync(new URL('../../samples/ingress-plans/state.json', import.meta.url), 'utf8');
const { deployment } = await loadDeployment(fileURLToPath(new URL('../../samples/ingress', import.meta.url)));
const EMPTY = { settings: {}, pending: null, userGroups: [], measurements: [] };
const written = (state) => [...writeLoopState(state)].join('');

it('opens the stored state, and writes it again byte for byte', () => {
  const state = readLoopState(SAMPLE);
  expect(state.settings).toMatchObject({ prefixes: 2, failureWeights: [{ kind: 'site', id: 'paris', weight: 2 }] });
  expect(state.pending[1]).toEqual(['paris-transit']);
  expect(recallMeasurement(state, deployment, 0).routes).toEqual([
    ['paris-ix', 'tokyo-transit'],
    ['paris-ix', null],
  ]);
  expect(written(state)).toBe(SAMPLE);
});

it('follows names when the deployment is reordered, grown and cut', () => {
  const [zurich, delhi] = deployment.userGroups;
  const edited = {
    ...deployment,
    ingresses: deployment.ingresses.filter(({ id }) => id !== 'paris-ix').reverse(),
    userGroups: [{ ...delhi, id: 'agra' }, delhi, zurich],
  };
  const later = {
    advertisement: [['paris-transit', 'tokyo-transit']],
    routes: [['tokyo-transit', null, 'paris-transit']],
  };
  const state = readLoopState(written(recordMeasurement(readLoopState(SAMPLE), edited, later, { sha256: '' })));
  expect(recallMeasurement(state, edited, 0)).toEqual({
    advertisement: [['paris-transit', 'tokyo-transit'], ['paris-transit']],
    routes: [
      [null, 'tokyo-transit', null],
      [null, null, null],
    ],
  });
  expect(recallMeasurement(state, edited, 1)).toEqual(later);
  expect(recallMeasurement(state, deployment, 0).routes[0]).toEqual(['paris-ix', 'tokyo-transit']);
});

it.each([
  [63, 1],
  [64, 2],
  [4095, 2],
  [4096, 3],
])('keeps each route of a prefix with %i ingresses in %i characters', (count, width) => {
  const ids = Array.from({ length: count }, (_, at) => `link ${at}`);
  const wide = {
    sites: [],
    ingresses: ids.map((id) => ({ id })),
    userGroups: [...ids, 'unseen'].map((id) => ({ id })),
  };
  const measurement = { advertisement: [ids], routes: [[...ids, null]] };
  const state = readLoopState(written(recordMeasurement(EMPTY, wide, measurement, { sha256: '' })));
  expect(state.measurements[0].routes[0]).toHaveLength(width * (count + 1));
  expect(recallMeasurement(state, wide, 0)).toEqual(measurement);
});

it.each([
  ['"version": 1', '"version": 2', 'Upgrade Pathloom'],
  ['ingress-state', 'ingress-plan', 'marked pathloom-ingress-plan'],
  ['\n  ]\n}', '', 'cut off'],
  ['"13"', '"14"', 'routes of measurement 1 are damaged'],
  ['"13"', '"131"', 'routes of measurement 1 are damaged'],
  ['"13"', '"1é"', 'routes of measurement 1 are damaged'],
  ['"13",', '', 'routes of measurement 1 are damaged'],
  ['"local"', '"best"', 'search is not local or gradient'],
  ['"seed"', '"__proto__"', 'no setting "__proto__"'],
])('refuses a state with %j changed to %j', (from, to, message) => {
  expect(() => readLoopState(SAMPLE.replace(from, to))).toThrow(message);
});
