import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createNetwork } from '@pathloom/routing-model';
import { describe, expect, it, onTestFinished } from 'vitest';
import { refusal } from '../../test/reading.js';
import { isSeries, readSeries, writeSeries } from '../index.js';
import { loadSeries } from '../node.js';

const read = (rows, options = {}, header = 'time_ms,source,target,rate_mbps') =>
  readSeries(`${[header, ...rows].join('\n')}\n`, undefined, { file: 's.csv', ...options });
const rates = ({ series }) => series.aggregates.map(({ ratesMbps }) => [...ratesMbps]);
const places = ({ warnings }) => warnings.map(({ code, line }) => `${code} ${line}`);
const at = (...times) => times.map((time, i) => `${time},A,B,${i + 1}`);

describe('written series', () => {
  const series = {
    stepMs: 100,
    aggregates: [
      { source: 'Zürich', target: '=cmd()', ratesMbps: Float32Array.of(10.5, 12.25, 9) },
      { source: '=cmd()', target: 'Zürich', ratesMbps: Float32Array.of(2000, 0, 1500.5) },
    ],
  };

  it.each([
    ['series.csv', undefined],
    ['series-wide.csv', 'wide'],
  ])('match the stored %s, where a formula stays text', (name, layout) => {
    const stored = readFileSync(new URL(`../../samples/${name}`, import.meta.url), 'utf8');
    expect([...writeSeries(series, layout)].join('')).toBe(stored);
    expect(readSeries(stored, undefined)).toEqual({ series, warnings: [] });
    expect(refusal(() => readSeries(stored.replaceAll('series,1', 'series,2'), undefined))).toContain('version 2');
  });

  it('are wide when long, and keep classes and flows', () => {
    const ratesMbps = Float32Array.from({ length: 200_001 }, (_, i) => i % 977);
    const long = {
      stepMs: 100,
      aggregates: [{ source: 'a,b', target: 'c', flows: 7, trafficClass: 'voice', ratesMbps }],
    };
    const text = [...writeSeries(long)].join('');
    expect(text.split('\n')).toHaveLength(336);
    const { aggregates } = readSeries(text, undefined).series;
    expect(aggregates.map((one) => ({ ...one, ratesMbps: one.ratesMbps.join() }))).toEqual([
      { ...long.aggregates[0], ratesMbps: ratesMbps.join() },
    ]);
  });
});

it.each([
  [100, true, '0', '0.1', '0.2'],
  [100, true, '0', '100', '200'],
  [60_000, true, '0', '60', '120'],
  [100, true, '1700000000.1', '1700000000.2', '1700000000.3'],
  [100, true, '1700000000100', '1700000000200', '1700000000300'],
  [300_000, true, '202401311255', '202401311300', '202401311305'],
  [100, false, '0 ms', '0.1 s', '200ms'],
  [100, false, '2024-01-31T23:59:59.9Z', '2024-02-01 01:00:00+01:00', '2024-01-31T20:30:00.1-0330'],
  [100, false, '9:59:59.9', '10:00:00', '10:00:00.1'],
  [300_000, false, '20040301-2355', '20040302-0000', '20040302-0005'],
])('finds the step %d (guessed: %s) in %s, %s, %s', (stepMs, guessed, ...times) => {
  const result = read(at(...times), {}, 'time,source,target,rate_mbps');
  expect([result.series.stepMs, rates(result)]).toEqual([stepMs, [[1, 2, 3]]]);
  const codes = [...(guessed ? ['guessed-time-unit'] : []), ...(stepMs > 100 ? ['coarse-steps'] : [])];
  expect(result.warnings.map(({ code }) => code)).toEqual(codes);
});

it("refuses a spreadsheet's serial dates", () => {
  expect(refusal(() => read(at(45322.5, 45322.503472), {}, 'time,source,target,rate'))).toContain('ISO 8601');
});

it('takes the unit of time from the option', () => {
  expect(read(at(0, 100), { timeUnit: 's' }, 'time,source,target,rate').series.stepMs).toBe(100_000);
});

it.each([
  ['time-gaps 5', at(0, 100, 200, 500), [[1, 2, 3, 3, 3, 4]]],
  ['unordered-times 4', at(0, 200, 100), [[1, 3, 2]]],
  ['repeated-samples 4', [...at(0, 100), '100,A,B,2'], [[1, 2]]],
  ['uneven-times 3', at(0, 104, 197, 300), [[1, 2, 3, 4]]],
  ['self-demands 4', [...at(0, 100), '0,A,A,2'], [[1, 2]]],
  [
    'missing-samples 6',
    [...at(0, 100, 200), '0,B,A,7', '200,B,A,8'],
    [
      [1, 2, 3],
      [7, 0, 8],
    ],
  ],
])('warns of %s', (place, rows, expected) => {
  const result = read(rows);
  expect([places(result), rates(result), result.series.stepMs]).toEqual([[place], expected, 100]);
});

it.each([
  [[...at(0, 100), '0,A,B,5'], /^s.csv:4: .* already has another rate at this time, in line 2/],
  [at(0, 100, 200, 250, 300, 400), /^s.csv:5: .*not a whole number of steps of 100 ms/],
  [at(0, 100, 200, 1e12), /^s.csv:5: most of the series is missing/],
  [at('01/02/2024 10:00', '01/02/2024 10:05'), /^s.csv:2: the time "01\/02\/2024 10:00" cannot be read/],
  [at('2024-02-29', '2024-02-30'), /^s.csv:3: the time/],
  [at(0, ''), /^s.csv:3: the time/],
  [['0,A,B,1', '100,A,B,'], /^s.csv:3: the sample has no rate/],
  [['0,A,B,1', '100,A,B,-1'], /^s.csv:3: .* is negative/],
  [at(0), /rates at two times/],
])('refuses %j', (rows, message) => {
  expect(refusal(() => read(rows))).toMatch(message);
});

it('refuses a name that the network lacks, and a lone matrix', () => {
  const network = createNetwork({ links: [{ source: 'A', target: 'Bonn', capacityMbps: 1, delayMs: 1 }] });
  expect(refusal(() => readSeries('time,src,dst,rate\n0,A,Bonn,1\n1,A,Bon,1\n', network))).toMatch(/^line 3: .*Bonn/);
  expect(isSeries('source,target,rate\nA,B,1\n')).toBe(false);
  expect(refusal(() => readSeries('source,target,rate\nA,B,1\n', undefined))).toContain('not a time series');
});

describe('one matrix in each file', () => {
  const xml = (time, rate) =>
    `<network><meta><time>${time}</time><unit>MBITPERSEC</unit></meta><demands><demand id="d"><source>A</source><target>B</target><demandValue>${rate}</demandValue></demand></demands></network>`;
  const list = (rate) => `source,target,rate_mbps\nA,B,${rate}\n`;
  const folder = (files) => {
    const dir = mkdtempSync(join(tmpdir(), 'pathloom-'));
    onTestFinished(() => rmSync(dir, { recursive: true }));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
    return dir;
  };

  it('takes times from SNDlib files or from names, and names the file after a gap', async () => {
    const dir = folder({
      'a.xml': xml('20040301-0000', 1),
      'b.xml': xml('20040301-0005', 2),
      'c-20040301-0015.csv': list(3),
      '.hidden': '?',
    });
    const result = await loadSeries(dir, undefined);
    expect([result.series.stepMs, rates(result)]).toEqual([300_000, [[1, 2, 2, 3]]]);
    expect(result.warnings).toMatchObject([
      { code: 'time-gaps', file: join(dir, 'c-20040301-0015.csv') },
      { code: 'coarse-steps' },
    ]);
  });

  it('needs a step for files with no time, and orders them by number', async () => {
    const dir = folder({ '9.csv': list(1), '10.csv': `${list(2)}A,B,3\n` });
    await expect(loadSeries(dir, undefined)).rejects.toThrow('--step');
    expect(rates(await loadSeries(dir, undefined, { stepMs: 100 }))).toEqual([[1, 5]]);
  });
});
