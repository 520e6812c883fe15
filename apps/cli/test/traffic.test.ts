import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { TRIANGLE, workspace } from './run.js';

const FILES = {
  'links.csv': TRIANGLE['links.csv'].replace(/X,Y.*\n/, ''),
  'matrix.csv': 'source,target,rate\nA,B,16G\nB,A,4G\n',
};
const REPLAY = 'backbone replay links.csv --demands';

it('writes a matrix that routes at the load asked for', () => {
  const { json } = workspace(FILES);
  expect(json('backbone traffic links.csv --load 0.6 --locality 1 --out m.csv')).toMatchObject({ kind: 'matrix' });
  expect(json('backbone route links.csv --demands m.csv --scheme minmax').maxUtilization).toBeCloseTo(0.6, 5);
});

it.each(['long', 'wide'])('replays a %s series from a file as it does the one that it generates', (layout) => {
  const { json } = workspace(FILES);
  json(`backbone traffic links.csv --demands matrix.csv --minutes 3 --layout ${layout} --out s.csv`);
  const [read, made] = [json(`${REPLAY} s.csv`), json(`${REPLAY} matrix.csv --minutes 3`)];
  expect(read).toMatchObject({ status: 'complete', minutes: 2, generated: null, warnings: [] });
  expect(made.warnings).toMatchObject([{ code: 'generated-series' }]);
  expect(read.auto.meanDelayMs).toBeCloseTo(made.auto.meanDelayMs, 3);
  expect(read.auto.meanDelayMs).toBeGreaterThan(1);
});

it('keeps odd names as text in the series and the reports, and stamps the full result', () => {
  const { run, path } = workspace({ 'links.csv': 'source,target,capacity,delay\n=cmd(),<script>x,1G,1ms\n' });
  const text = (name) => readFileSync(path(name), 'utf8');
  run('backbone traffic links.csv --load 0.1 --minutes 2 --out s.csv --report t.html');
  const { stdout } = run(`${REPLAY} s.csv --out r.json --report r.html`);
  expect(text('s.csv')).toContain("\n0,'=cmd(),<script>x,");
  for (const page of ['t.html', 'r.html']) expect(text(page)).not.toContain('<script>x');
  expect(stdout).toContain('within 10 ms in 100% of link-minutes');
  expect(JSON.parse(text('r.json'))).toMatchObject({
    format: 'pathloom-replay',
    version: 1,
    auto: { links: { length: 2 } },
  });
});

it('reads one matrix from each file, scales their mean to a load, and warns of the step', () => {
  const { json } = workspace({ ...FILES, 'later.csv': FILES['matrix.csv'] });
  const result = json(`${REPLAY} matrix.csv later.csv --step 300 --load 0.16`);
  expect(result).toMatchObject({ minutes: 1, periodMs: 300_000, warnings: [{ code: 'coarse-steps' }] });
  expect(result.scaleFactor).toBeCloseTo(0.5, 6);
});

it('labels a replay that ran out of time', () => {
  const result = workspace(FILES).json(`${REPLAY} matrix.csv --time-limit 0`);
  expect(result).toMatchObject({ status: 'time-limit', minutes: 0, auto: null });
});

it.each([
  [`${REPLAY} twice.csv`, 'twice.csv:4: '],
  [`${REPLAY} twice.csv --minutes 3`, '--minutes is for a matrix'],
  [`${REPLAY} matrix.csv --minutes 1`, '--minutes 2 or more'],
  ['backbone traffic links.csv', '--out'],
  ['backbone traffic links.csv --out links.csv', 'uses the file twice'],
])('refuses %s', (line, message) => {
  const { run } = workspace({ ...FILES, 'twice.csv': 'time_s,source,target,rate\n0,A,B,1G\n60,A,B,1G\n60,A,B,2G\n' });
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
