import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { readFailureWeights, readIngressPlan } from '../index.js';
import { loadDeployment } from '../node.js';

const SAMPLE = readFileSync(new URL('../../samples/ingress-plans/plan.json', import.meta.url), 'utf8');
const { deployment } = await loadDeployment(fileURLToPath(new URL('../../samples/ingress', import.meta.url)));

it('opens the stored plan, and a table of prefixes', () => {
  const { advertisement, steering, settings } = JSON.parse(SAMPLE);
  expect(readIngressPlan(SAMPLE, deployment)).toEqual({ plan: { advertisement, steering, settings }, warnings: [] });
  expect(readIngressPlan('prefix,ingress\n0,paris-ix\n', deployment).plan).toEqual({ advertisement: [['paris-ix']] });
});

it.each([
  ['"version": 1', '"version": 2', 'Upgrade Pathloom'],
  ['pathloom-ingress-plan', 'pathloom-routing', 'marked pathloom-routing'],
  ['pathloom-ingress-plan', 'other', 'not marked pathloom-ingress-plan'],
  ['paris-ix', 'paris-IX', /no ingress "paris-IX".*paris-ix/],
  ['zürich', 'zurich', /no user group "zurich".*zürich/],
  ['"prefix":1', '"prefix":2', 'not a whole number below 2'],
  ['0.25', '0.5', 'add up to 1.25'],
  ['0.25', '-1', 'not a number of 0 or more'],
])('refuses a plan with %j changed to %j', (from, to, message) => {
  expect(() => readIngressPlan(SAMPLE.replace(from, to), deployment)).toThrow(message);
});

it('reads failure weights of sites and of ingresses', () => {
  const { weights } = readFailureWeights(
    'site,ingress,weight\nparis,,2\n,tokyo-transit,0\nparis,paris-ix,0.5\n',
    deployment,
  );
  expect(weights).toEqual([
    { kind: 'site', id: 'paris', weight: 2 },
    { kind: 'ingress', id: 'tokyo-transit', weight: 0 },
    { kind: 'ingress', id: 'paris-ix', weight: 0.5 },
  ]);
});

it.each([
  ['pariss,1', 'no site "pariss"'],
  ['paris,', 'no weight'],
  ['paris,-1', 'negative'],
  ['paris,1\nparis,2', 'listed twice'],
])('refuses the failure weights %j', (rows, message) => {
  expect(() => readFailureWeights(`site,weight\n${rows}\n`, deployment)).toThrow(message);
});
