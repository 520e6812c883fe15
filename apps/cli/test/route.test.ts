import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { TRIANGLE, workspace } from './run.js';

const ROUTE = 'backbone route links.csv --demands demands.csv';
const close = (value) => expect.closeTo(value, 6);

describe('backbone route', () => {
  it.each(['', ' --solver highs', ' --solver glpk'])('finds the least delay%s', (flag) => {
    expect(workspace(TRIANGLE).json(ROUTE + flag)).toMatchObject({
      status: 'optimal',
      meanDelayMs: close((10 * 1 + 6 * 5) / 16),
      maxUtilization: close(1),
      overloadedLinks: 0,
      unroutedMbps: 5,
      unrouted: [{ source: 'A', target: 'X', rateMbps: 5 }],
      optimalityGap: close(0),
    });
  });

  it('takes a scheme, a headroom and a load', () => {
    const { json } = workspace(TRIANGLE);
    expect(json(`${ROUTE} --scheme sp`)).toMatchObject({ meanDelayMs: 1, maxUtilization: 1.6, overloadedLinks: 1 });
    expect(json(`${ROUTE} --headroom 0.2`)).toMatchObject({ meanDelayMs: close(3), maxUtilization: close(0.8) });
    expect(json(`${ROUTE} --load 0.5`)).toMatchObject({ routedMbps: expect.closeTo(25000, 2) });
  });

  it('names the bottleneck when the traffic cannot fit', () => {
    const { stdout, status } = workspace(TRIANGLE).run(`${ROUTE} --load 1.5`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/cannot fit.*150%.*\nThe bottleneck is A>B, (A>C|C>B)/);
    expect(stdout).toMatch(/no path for 1 demand .*A to X/);
  });

  it('writes paths, loads and prices', () => {
    const { run, path } = workspace(TRIANGLE);
    run(`${ROUTE} --out routing.json`);
    const { format, version, links, routes } = JSON.parse(readFileSync(path('routing.json'), 'utf8'));
    expect([format, version]).toEqual(['pathloom-routing', 1]);
    expect(links[0]).toMatchObject({ link: 'A>B', loadMbps: close(10000), priceMs: close(4) });
    expect(routes[0].paths).toEqual([
      { fraction: close(0.625), delayMs: 1, nodes: ['A', 'B'], links: [0] },
      { fraction: close(0.375), delayMs: 5, nodes: ['A', 'C', 'B'], links: [2, 4] },
    ]);
  });

  it('says that it made up the traffic, the same for the same seed', () => {
    const { run, json } = workspace(TRIANGLE);
    expect(run('backbone route links.csv').stderr).toMatch(/gravity matrix with seed 1 at load 0.77/);
    const delays = [1, 1, 2].map((seed) => json(`backbone route links.csv --seed ${seed}`).meanDelayMs);
    expect(new Set(delays).size).toBe(2);
  });

  it('labels a result that the time limit cut short', () => {
    const result = workspace(TRIANGLE).json(`${ROUTE} --time-limit 0`);
    expect(result).toMatchObject({ status: 'time-limit', optimalityGap: null, routedMbps: 16000 });
  });

  it('labels a result whose traffic was not fully scaled', () => {
    expect(workspace(TRIANGLE).json(`${ROUTE} --load 0.5 --time-limit 0`).status).toBe('time-limit');
  });

  it('warns that a scheme ignores the headroom', () => {
    const { headroom, warnings } = workspace(TRIANGLE).json(`${ROUTE} --scheme minmax --headroom 0.5`);
    expect([headroom, warnings.at(-1).code]).toEqual([0, 'ignored-headroom']);
  });

  it('claims nothing when no demand has a path', () => {
    const { stdout } = workspace({ ...TRIANGLE, 'demands.csv': 'source,target,rate\nA,X,1G\n' }).run(
      `${ROUTE} --load 0.5`,
    );
    expect(stdout).toMatch(/in all\n\nNothing is routed/);
  });

  it('reads compressed standard input', () => {
    const result = workspace(TRIANGLE).json('backbone route - --demands demands.csv', gzipSync(TRIANGLE['links.csv']));
    expect(result.meanDelayMs).toBeCloseTo(2.5, 6);
  });

  it('keeps control characters in names from the terminal', () => {
    const files = Object.entries(TRIANGLE).map(([name, text]) => [name, text.replaceAll('A,', 'A\x1b[2J,')]);
    const { stdout } = workspace(Object.fromEntries(files)).run(ROUTE);
    expect(stdout).toContain('A\\u001b[2J>B');
  });
});

describe('bad input', () => {
  const repetita = 'NODES 3\nlabel x y\na 1 1\nb 2 2\n\nEDGES 1\nlabel src dest weight bw delay\ne 0 1 1 10 10\n';
  it.each([
    ['an empty file', { 'links.csv': '' }, '', /links.csv: the file is empty/],
    ['a cut-off file', { 'links.csv': '<graphml>\n<graph>\n<node id="a' }, '', /links.csv:3: /],
    ['another format', { 'links.csv': 'Dear reader\n' }, '', /links.csv:1: the format is not recognised/],
    ['an unknown node', { 'demands.csv': 'source,target,rate\nA,B,1G\nA,Bb,1G\n' }, '', /demands.csv:3: .*"Bb"/],
    [
      'a negative capacity',
      { 'links.csv': 'source,target,capacity,delay\nA,B,-1G,1ms\n' },
      '',
      /links.csv:2: .*negative/,
    ],
    ['a wrong count', { 'links.csv': repetita }, '', /links.csv:\d: .*3/],
    ['a percentage', {}, ' --headroom 10', /fraction below 1/],
    ['an unknown flag', {}, ' --headrom 0.1', /--headroom/],
    ['an input as the output', {}, ' --out ./links.csv', /uses the file twice/],
    ['a missing folder', {}, ' --out none/routing.json', /folder does not exist/],
  ])('%s exits with 2 and says why', (_, files, flags, message) => {
    const { status, stdout, stderr } = workspace({ ...TRIANGLE, ...files }).run(ROUTE + flags);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
