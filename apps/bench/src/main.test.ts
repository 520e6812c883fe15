import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const env = { ...process.env, PATHLOOM_DATA: '' };
const bench = (line) => spawnSync(process.execPath, [main, ...line.split(' ')], { env, encoding: 'utf8' });

it('runs the routing parts without the public data, and the answers agree', () => {
  const { status, stdout, stderr } = bench(
    'backbone --parts warm,cold,large --inputs example,generated-12 --repeats 1 --json',
  );
  expect(status, stderr + stdout).toBe(0);
  expect(JSON.parse(stdout).parts).toMatchObject({
    warm: { rows: [{ nodes: 30, nativeLpSeconds: null }, { nodes: 12 }], faults: [] },
    cold: { rows: [{ input: 'example' }], faults: [] },
    large: { rows: [{ nodes: 30 }, { demands: 132 }], faults: [] },
  });
});

it.each([
  ['backbone --parts diversity,failures,jobs --inputs generated-12', ['diversity', 'failures', 'jobs']],
  ['ingress --inputs small-1', ['allocation', 'learning', 'quality', 'resilience', 'speed']],
])('runs "%s"', (line, parts) => {
  const { status, stdout, stderr } = bench(`${line} --repeats 1 --json`);
  expect(status, stderr + stdout).toBe(0);
  expect(Object.keys(JSON.parse(stdout).parts)).toEqual(parts);
});

it('prints a table of the part that is asked for', () => {
  const { stdout } = bench('backbone --parts large --inputs generated-12');
  expect(stdout).toMatch(/^nodes +12$/m);
  expect(stdout).not.toContain('warm');
});

it.each(['nonesuch', 'backbone --parts nonesuch', 'backbone --inputs nonesuch', 'backbone --repeats nonesuch'])(
  'refuses "%s"',
  (line) => {
    expect(bench(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('nonesuch') });
  },
);
