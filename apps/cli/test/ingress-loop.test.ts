import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readAdvertisement, writeDeployment, writeMeasurement } from '@pathloom/formats';
import { generateDeployment, simulateRoutes } from '@pathloom/sculptor';
import { expect, it, vi } from 'vitest';
import { MAIN, workspace } from './run.js';

const LOOP = 'ingress plan . --state state.json --next next.csv';
const TURN = `${LOOP} --seen seen.csv`;
const SETTINGS = '--prefixes 3 --measurements 5 --seed 4';

/** A service with no capacities, and an operator who measures whatever next.csv holds. */
function operator() {
  const { deployment, preferences } = generateDeployment({ sites: 3, ingresses: 12, userGroups: 40 });
  for (const ingress of deployment.ingresses) delete ingress.capacityMbps;
  const tables = Object.entries(writeDeployment(deployment, preferences));
  const space = workspace(Object.fromEntries(tables.map(([name, chunks]) => [`${name}.csv`, [...chunks].join('')])));
  const read = (name) => readFileSync(space.path(name), 'utf8');
  const measure = (edit = (rows) => rows) => {
    const seen = simulateRoutes(deployment, preferences)(readAdvertisement(read('next.csv')).advertisement);
    const [header, ...rows] = [...writeMeasurement(seen, deployment)].join('').trim().split('\n');
    writeFileSync(space.path('seen.csv'), [header, ...edit(rows)].join('\n'));
  };
  return { ...space, deployment, read, measure, state: () => JSON.parse(read('state.json')) };
}

it('gives the plan of an unbroken run, though turns are killed, cut off and repeated', async () => {
  const { dir, path, json, run, read, measure, state } = operator();
  const { advertisement, steering, meanLatencyMs } = json(`ingress plan . ${SETTINGS}`);
  writeFileSync(path('preferences.csv'), '\0');
  expect(json(`${LOOP} ${SETTINGS}`)).toMatchObject({ stage: 'measure', round: 1, remaining: 5 });

  measure();
  // With nowhere to write the next advertisement, the turn ends between saving and searching.
  expect(run('ingress plan . --state state.json --seen seen.csv').status).toBe(2);
  expect(state()).toMatchObject({ pending: null, measurements: { length: 1 } });
  expect(json(TURN).round).toBe(2);

  measure();
  const child = spawn(process.execPath, [MAIN, ...TURN.split(' ')], { cwd: dir, stdio: 'ignore' });
  const exit = once(child, 'exit');
  await vi.waitUntil(() => state().measurements.length === 2, { interval: 2, timeout: 100_000 });
  child.kill('SIGKILL');
  await exit;
  expect(json(TURN).round).toBe(3);

  const before = [read('state.json'), read('next.csv')];
  expect(json(TURN).warnings).toContainEqual(expect.objectContaining({ code: 'repeated-measurement' }));
  expect([read('state.json'), read('next.csv')]).toEqual(before);

  for (const round of [3, 4, 5]) {
    measure();
    expect(json(TURN).measurements).toBe(round);
  }
  const plan = json(`${TURN} --out plan.json`);
  expect(plan).toMatchObject({
    stage: 'plan',
    routing: 'measured',
    measurements: 5,
    advertisement,
    steering,
    meanLatencyMs,
  });
  const evaluation = json('ingress evaluate . --plan plan.json --state state.json');
  expect(evaluation).toMatchObject({ routing: 'measured', meanLatencyMs: expect.closeTo(meanLatencyMs) });
  rmSync(path('preferences.csv'));
  const simulated = json('ingress evaluate . --plan plan.json --parts steady');
  expect(simulated.warnings).toContainEqual(expect.objectContaining({ code: 'simulated-evaluation' }));
});

it('finishes early from a partial measurement with conflicting rows, and steers every group', () => {
  const { json, measure, deployment } = operator();
  json(`${LOOP} ${SETTINGS}`);
  const [{ id, ingresses }] = deployment.userGroups;
  const conflicts = ingresses.map((ingress) => `${id},0,${ingress},pathloom-measurement,1`);
  measure((rows) => [...rows.filter((_, at) => at % 2 === 0), ...conflicts]);
  const plan = json(`${TURN} --finish`);
  expect(plan).toMatchObject({ stage: 'plan', measurements: 1, unrouted: [], steering: { length: 40 } });
  expect(plan.guessedRouteFraction).toBeCloseTo(0.5, 1);
  expect(plan.warnings).toContainEqual(expect.objectContaining({ code: 'conflicting-routes' }));
});

it('does not take an old file for a new one because it was copied, unless --round says so', () => {
  const { json, run, read, path, measure } = operator();
  json(`${LOOP} ${SETTINGS}`);
  measure();
  json(TURN);
  writeFileSync(path('seen.csv'), read('seen.csv'));
  expect(json(`${TURN} --round 1`).measurements).toBe(1);
  expect(json(TURN).measurements).toBe(1);
  expect(run(`${TURN} --round 3`).stderr).toContain('measurement 3 is not due yet');
  expect(json(`${TURN} --round 2`).measurements).toBe(2);
});

it('carries on when the deployment gains an ingress and a user group', () => {
  const { json, path, measure, deployment } = operator();
  json(`${LOOP} ${SETTINGS}`);
  measure();
  json(TURN);
  measure();
  const site = deployment.sites[0].id;
  appendFileSync(path('ingresses.csv'), `added,${site},peer,,64999,192.0.2.250,pathloom-ingresses,1\n`);
  appendFileSync(path('volumes.csv'), 'newcomer,5,0,pathloom-volumes,1\n');
  appendFileSync(path('latencies.csv'), `newcomer,${site},added,3,pathloom-latencies,1\n`);
  const result = json(TURN);
  expect(result.advertisement[0]).toContain('added');
  expect(result.warnings).toContainEqual(expect.objectContaining({ code: 'new-ingresses', items: ['added'] }));
});

it('warns that it cannot size links when each has a prefix and none is left for anycast', () => {
  const { json, measure } = operator();
  json(`${LOOP} --prefixes 12 --no-keep-anycast`);
  measure();
  const plan = json(TURN);
  expect(plan).toMatchObject({ stage: 'plan', sizedIngresses: 0, prefixes: 12 });
  expect(plan.warnings).toContainEqual(expect.objectContaining({ code: 'unsized-ingresses' }));
});

it('refuses what contradicts the state, and leaves the state as it was', () => {
  const { run, json, read, measure, deployment } = operator();
  expect(run(TURN).stderr).toContain('there is no such state file');
  expect(run(LOOP).stderr).toContain('Give it with --prefixes');
  json(`${LOOP} ${SETTINGS}`);
  const before = read('state.json');
  measure(() => [`${deployment.userGroups[0].id},0,,pathloom-measurement,1`]);
  for (const [flags, message] of [
    ['--prefixes 4', 'started with --prefixes 3, not --prefixes 4'],
    ['--threshold 50', 'started without --threshold 50'],
    ['--no-keep-anycast', 'started with --keep-anycast, not --no-keep-anycast'],
    ['--finish', 'no measurements yet'],
    ['--seen seen.csv', 'no row has a route'],
  ]) {
    expect(run(`${LOOP} ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(read('state.json')).toBe(before);
});
