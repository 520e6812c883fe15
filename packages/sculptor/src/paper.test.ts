import { describe, expect, it } from 'vitest';
import { build, plainRoutes } from '../test/deployments.js';
import { IngressEvaluator, planAdvertisement, PreferenceModel, simulateRoutes } from './index.js';

describe('Figure 1', () => {
  // Each link has room for half of the traffic and a little more. At site A, everyone prefers provider 1.
  const { deployment, preferences } = build(
    { A: { a1: 60, a2: 60 }, B: { b3: 60 } },
    { nearA: [50, { a1: 10, a2: 12, b3: 40 }], nearB: [50, { b3: 10, a1: 40, a2: 42 }] },
  );
  const siteB = async (advertisement) => {
    const { steady, failures } = await new IngressEvaluator(deployment, preferences).evaluate(advertisement);
    expect(steady).toMatchObject({ overloadedFraction: 0, latencyGapMs: 0 });
    return failures.find(({ id }) => id === 'B');
  };

  it('(b) overloads provider 1 when site B fails', async () => {
    expect(await siteB([['a1', 'a2', 'b3'], ['b3']])).toMatchObject({ affectedMbps: 50, overloadedFraction: 1 });
  });

  it('(c) does not, with the second prefix on provider 2 as well', async () => {
    expect(
      await siteB([
        ['a1', 'a2', 'b3'],
        ['a2', 'b3'],
      ]),
    ).toMatchObject({ affectedMbps: 50, overloadedFraction: 0 });
  });

  it('is planned so that it does not', async () => {
    const { advertisement } = await planAdvertisement(deployment, simulateRoutes(deployment, preferences), {
      prefixes: 2,
    });
    expect((await siteB(advertisement)).overloadedFraction).toBe(0);
  });
});

it('Figure 4: measuring the red prefix sharpens the estimate of the blue one to 23 ms', () => {
  const { deployment, preferences } = build(
    { site: { first: undefined, second: undefined, third: undefined, fourth: undefined } },
    { users: [1, { first: 20, second: 26, third: 50, fourth: 80 }] },
  );
  const [red, blue] = [
    ['first', 'third', 'fourth'],
    ['first', 'second', 'third'],
  ];
  const model = new PreferenceModel(deployment);
  expect(model.estimate([blue]).meanLatencyMs).toBeCloseTo(32, 9);
  model.learn(plainRoutes(deployment, preferences, [red]));
  expect(model.estimate([red]).meanLatencyMs).toBe(20);
  expect(model.estimate([blue]).meanLatencyMs).toBe(23);
  expect(new Set(model.sampleObjective([blue], { draws: 50 }).values)).toEqual(new Set([20, 26]));
});

it('Figure 13: the estimate is 12.5 ms, with a 50% chance of congestion', () => {
  const { deployment } = build({ site: { A: 100, B: 5, C: 100 } }, { users: [10, { A: 15, B: 10, C: 30 }] });
  expect(new PreferenceModel(deployment).estimate([['A'], ['B', 'C']])).toEqual({
    meanLatencyMs: 12.5,
    congestion: [{ ingress: 'B', probability: 0.5 }],
    // B is then at twice its capacity, so its 10 ms count as 20.
    inflatedLatencyMs: 17.5,
  });
});
