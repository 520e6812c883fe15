import { loadHighs } from '@pathloom/lp-core';
import { seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { build, plainRoutes, randomCases } from '../../test/deployments.js';
import { compileAdvertisement } from '../compile.js';
import { allocate, compareStrategies, generateDeployment, IngressEvaluator } from '../index.js';
import { compileProblem } from '../problem.js';
import { compilePreferences, Router } from '../routes.js';
import { RoutedAdvertisement } from './routed-advertisement.js';

const near = (value) => expect.closeTo(value, 6);

it('allocates after each failure as an LP does from scratch', async () => {
  const solver = await loadHighs();
  const property = fc.property(randomCases, ({ deployment, preferences, advertisement }) => {
    const problem = compileProblem(deployment);
    const router = new Router(
      problem,
      compilePreferences(problem, preferences),
      compileAdvertisement(problem, advertisement),
    );
    const routed = new RoutedAdvertisement(problem, router);
    [...deployment.ingresses, ...deployment.sites].forEach(({ id }, resource) => {
      const down = deployment.ingresses
        .filter((ingress) => ingress.id === id || ingress.site === id)
        .map((ingress) => ingress.id);
      const left = advertisement.map((offered) => offered.filter((ingress) => !down.includes(ingress)));
      const expected = allocate(deployment, plainRoutes(deployment, preferences, left), { solver });
      const { rates, options, loads } = routed.after(resource).flows;
      const peak = Math.max(...loads.map((load, at) => (load > 0 ? load / problem.capacities[at] : 0)));
      const total = rates.reduce((sum, rate) => sum + rate, 0);
      expect(total + expected.unroutedMbps).toBeCloseTo(problem.totalRate, 6);
      expect(Math.max(1, peak)).toBeCloseTo(Math.max(1, expected.maxUtilization), 6);
      const latency = rates.reduce((sum, rate, at) => sum + rate * problem.latencies[options[at]], 0);
      if (peak <= 1) expect(latency / (total || 1)).toBeCloseTo(expected.meanLatencyMs, 6);
    });
  });
  fc.assert(property, seededRuns(100));
});

// East is nearest to A and West to B. Anycast takes both to A.
const { deployment, preferences } = build(
  { A: { a: 30 }, B: { b: 15 } },
  { east: [10, { a: 5, b: 65 }, { utcOffsetHours: 0 }], west: [10, { a: 45, b: 5 }, { utcOffsetHours: 4 }] },
);
const evaluate = (advertisement) => new IngressEvaluator(deployment, preferences).evaluate(advertisement);

it('measures anycast against one-per-peering', async () => {
  expect(await evaluate([['a', 'b']])).toMatchObject({
    referenceLatencyMs: 5,
    steady: { latencyGapMs: 20, within10Ms: 0.5, within50Ms: 1 },
    flashCrowd: { multiplier: near(2) },
    // At 2:00 East is at 0.6 and West at its peak. They are never busier together.
    diurnalMultiplier: near(30 / 16),
    // Not even one-per-peering can put 20 Mbit/s through b.
    failures: [{ id: 'a', affectedMbps: 20, savableMbps: 0 }, { id: 'A' }],
  });
});

it('lets surges use every route that a group has', async () => {
  expect(await evaluate([['a'], ['b']])).toMatchObject({
    flashCrowd: { multiplier: near(3.5) },
    diurnalMultiplier: near(45 / 16),
    linkFailures: { overloadedFraction: 0, latencyGapMs: 0 },
    classes: [{ congestedFraction: 0 }, { congestedFraction: 0 }, { congestedFraction: 0.5 }],
  });
});

it('counts traffic that a failure leaves with no route', async () => {
  const lonely = build({ A: { a: 30 }, B: { b: 30 } }, { users: [10, { a: 5, b: 65 }] });
  const { linkFailures, siteFailures } = await new IngressEvaluator(lonely.deployment, lonely.preferences).evaluate([
    ['a'],
  ]);
  expect([linkFailures.overloadedFraction, siteFailures.overloadedFraction]).toEqual([1, 1]);
});

it('counts what the ideal could have carried, though it is overloaded too', async () => {
  const tight = build({ A: { a: 110 }, B: { b: 1 }, C: { c: 98 } }, { users: [100, { a: 5, b: 6, c: 7 }] });
  const evaluator = new IngressEvaluator(tight.deployment, tight.preferences);
  const [anycast, ideal] = [
    await evaluator.evaluate([['a', 'b', 'c']]),
    await evaluator.evaluate([['a'], ['b'], ['c']]),
  ];
  expect(anycast.failures[0]).toMatchObject({ shortfallMbps: 99, savableMbps: 98, overloadedFraction: 1 });
  expect(ideal.failures[0]).toMatchObject({ shortfallMbps: 1, savableMbps: 0, overloadedFraction: 0 });
});

it('finds a split group as fast as itself', async () => {
  const split = build({ A: { a: 5 }, B: { b: 30 } }, { users: [10, { a: 5, b: 65 }] });
  const { steady, gapPercentilesMs } = await new IngressEvaluator(split.deployment, split.preferences).evaluate([
    ['a'],
    ['b'],
  ]);
  expect([steady.within10Ms, gapPercentilesMs.at(-1)]).toEqual([1, 0]);
});

it('keeps the steady state when time is up', async () => {
  const result = await new IngressEvaluator(deployment, preferences).evaluate([['a']], { timeLimitSeconds: 0 });
  expect([result.status, result.steady.latencyGapMs, result.failures]).toEqual(['time-limit', 20, undefined]);
});

it('ranks the strategies as the paper does on a generated deployment', async () => {
  const generated = generateDeployment({ sites: 6, ingresses: 80, userGroups: 400 });
  const options = { prefixes: 8, measurements: 12, parts: [], curve: [2] };
  const { runs, curve } = await compareStrategies(generated.deployment, generated.preferences, options);
  const gaps = Object.fromEntries(runs.map(({ strategy, evaluation }) => [strategy, evaluation.steady.latencyGapMs]));
  expect(gaps.onePerPeering).toBeCloseTo(0, 9);
  expect(gaps.sculptor).toBeLessThan(Math.min(gaps.painter, gaps.anyopt, gaps.unicast));
  expect(Math.max(gaps.painter, gaps.anyopt, gaps.unicast)).toBeLessThan(gaps.anycast);
  expect(runs.map(({ measurements }) => measurements)).toEqual([12, 12, 12, 0, 0, 0]);
  const [few, many] = curve.filter(({ strategy }) => strategy === 'sculptor');
  expect(few.latencyGapMs).toBeGreaterThan(many.latencyGapMs);
});
