import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { loadDeployment } from '@pathloom/formats/node';
import { generateDeployment } from '@pathloom/sculptor';
import { expect, it, vi } from 'vitest';
import { MAIN, workspace } from './run.js';

const GENERATE = 'ingress generate --sites 3 --ingresses 12 --user-groups 40';
const TABLES = ['ingresses.csv', 'latencies.csv', 'preferences.csv', 'sites.csv', 'volumes.csv'];

it('writes a folder that reads back as the library generates it', async () => {
  const { json, path } = workspace();
  const summary = json(`${GENERATE} --seed 9 --spare 0.1 --out new/service`);
  const generated = generateDeployment({ sites: 3, ingresses: 12, userGroups: 40, seed: 9, spare: 0.1 });
  expect(await loadDeployment(path('new/service'))).toEqual({ ...generated, warnings: [] });
  expect(readdirSync(path('new/service'))).toEqual(TABLES);
  expect(summary).toMatchObject({ sites: 3, ingresses: 12, userGroups: 40, seed: 9, spare: 0.1 });
  expect(summary.anycastLatencyMs).toBeGreaterThan(summary.leastLatencyMs);
});

it('replaces the tables in a folder only when forced, and leaves its other files', () => {
  const { dir, run, path } = workspace({ 'volumes.csv': 'mine', 'latencies.csv.gz': 'mine', 'notes.txt': 'mine' });
  const refused = run(`${GENERATE} --out .`);
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/already holds latencies.csv.gz, volumes.csv.*--force/);
  expect(readFileSync(path('volumes.csv'), 'utf8')).toBe('mine');
  expect(run(`${GENERATE} --out . --force`).stdout).toContain('Anycast gives a mean latency of');
  expect(readdirSync(dir)).toEqual([...TABLES, 'notes.txt'].sort());
});

it('leaves the folder as it was on Ctrl-C', async () => {
  const { dir, path } = workspace({ 'sites.csv': 'mine' });
  const args = 'ingress generate --sites 32 --ingresses 100 --user-groups 10000 --out . --force'.split(' ');
  const child = spawn(process.execPath, [MAIN, ...args], { cwd: dir });
  const exit = once(child, 'exit');
  await vi.waitUntil(() => readdirSync(dir).length > 1 || child.exitCode !== null, { interval: 5, timeout: 100_000 });
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  expect(readdirSync(dir)).toEqual(['sites.csv']);
  expect(readFileSync(path('sites.csv'), 'utf8')).toBe('mine');
});

it.each([
  [`${GENERATE} --out file`, 'this is not a folder'],
  [`${GENERATE} --out x --spare -1`, 'Give a number, 0 or more'],
  ['ingress generate --sites 5 --ingresses 4 --user-groups 1 --out x', '5 sites cannot share 4 ingresses'],
])('refuses "%s" and writes nothing', (line, message) => {
  const { dir, run } = workspace({ file: '' });
  expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(dir)).toEqual(['file']);
});
