import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { TRIANGLE, workspace } from './run.js';

it('inspects a topology and demands', () => {
  const { json } = workspace(TRIANGLE);
  expect(json('inspect links.csv')).toMatchObject({ format: 'csv', kind: 'topology', nodes: 5, links: 8 });
  expect(json('inspect demands.csv')).toMatchObject({ kind: 'demands', demands: 2, totalMbps: 16005 });
});

it('routes the same after converting through every format', () => {
  const { json } = workspace(TRIANGLE);
  json('convert links.csv a.graphml');
  json('convert a.graphml b.json');
  json('convert b.json c.json --to graphology');
  json('convert c.json d.csv');
  json('convert demands.csv demands.json');
  expect(json('backbone route d.csv --demands demands.json').meanDelayMs).toBeCloseTo(2.5, 6);
});

it('warns when a CSV of links would lose the coordinates', () => {
  const { run } = workspace({ ...TRIANGLE, 'nodes.csv': 'node,lat,lon\nA,1,1\nB,2,2\nC,3,3\nX,4,4\nY,5,5\n' });
  expect(run('convert links.csv out.csv --nodes nodes.csv').stderr).toContain('--nodes-out');
});

it('runs an edited copy of the example, and does not overwrite it', () => {
  const { run, json, path } = workspace();
  expect(json('demo')).toMatchObject({ status: 'optimal', nodeCount: 30, overloadedLinks: 0 });
  run('init mine');
  const edited = 'source,target,rate\nAmsterdam,Brussels,1G\n';
  writeFileSync(path('mine/demands.csv'), edited);
  expect(json('demo mine').meanDelayMs).toBeCloseTo(1.2, 9);
  expect(run('init mine').status).toBe(2);
  expect(readFileSync(path('mine/demands.csv'), 'utf8')).toBe(edited);
});
