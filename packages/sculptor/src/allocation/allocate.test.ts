import { loadHighs } from '@pathloom/lp-core';
import { loadGlpk } from '@pathloom/lp-core/glpk';
import { seededRuns } from '@pathloom/oracles/arbitraries';
import { InputError } from '@pathloom/routing-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { build, plainRoutes, randomCases } from '../../test/deployments.js';
import {
  allocate,
  combineObjectives,
  egressObjective,
  generateDeployment,
  latencyObjective,
  objectiveFrom,
  simulateRoutes,
  siteCostObjective,
  thresholdObjective,
  transitCostObjective,
} from '../index.js';

const near = (value, digits = 6) => expect.closeTo(value, digits);
const everyRoute = ({ deployment, preferences }, objective = undefined) =>
  allocate(
    deployment,
    plainRoutes(
      deployment,
      preferences,
      deployment.ingresses.map(({ id }) => [id]),
    ),
    { objective },
  );
const loads = ({ ingresses }) => ingresses.map(({ loadMbps }) => loadMbps);
const withLatency = (objective) => combineObjectives(latencyObjective(), objective);

describe('worked examples', () => {
  const sites = { A: { a: 10 }, B: { b: 30 } };
  const one = (rate, attributes = {}) => build(sites, { users: [rate, { a: 10, b: 20 }] }, attributes);

  it('fills the near link and steers the rest', () => {
    const result = everyRoute(one(16));
    expect(result).toMatchObject({ meanLatencyMs: near(13.75), maxUtilization: 1, overloaded: [] });
    expect(result.steering).toEqual([
      {
        userGroup: 'users',
        prefixes: [
          { prefix: 0, weight: 0.625 },
          { prefix: 1, weight: 0.375 },
        ],
      },
    ]);
  });

  it('keeps to the capacity of a site', () => {
    expect(loads(everyRoute(one(16, { A: { capacityMbps: 4 } })))).toEqual([4, 12]);
  });

  it('overloads all links alike when there is too little capacity', () => {
    const result = everyRoute(one(60));
    expect(result).toMatchObject({ maxUtilization: near(1.5), congestedFraction: 1, overloaded: ['a', 'b'] });
  });

  it('trades utilization for latency at the price given', () => {
    // Each 1 of utilization moves 10 Mbit/s to the near link, and saves 100/60 ms.
    expect(everyRoute(one(60), withLatency({ utilizationCostMs: 1.7 })).maxUtilization).toBeCloseTo(1.5, 6);
    expect(everyRoute(one(60), withLatency({ utilizationCostMs: 1.6 })).maxUtilization).toBeCloseTo(6, 6);
  });

  it('lists a group that has no route, and routes the rest', () => {
    const result = everyRoute(build(sites, { users: [5, { a: 10 }], lost: [2, {}] }));
    expect(result).toMatchObject({ meanLatencyMs: 10, unrouted: ['lost'], unroutedMbps: 2 });
  });

  it('follows site cost and egress latency', () => {
    const dear = one(8, { A: { cost: 3, egressMs: 11 }, B: { cost: 1 } });
    expect(everyRoute(dear, withLatency(siteCostObjective({ weightMs: 4 }))).meanSiteCost).toBe(3);
    expect(everyRoute(dear, withLatency(siteCostObjective({ weightMs: 6 }))).meanSiteCost).toBe(1);
    expect(loads(everyRoute(dear, withLatency(egressObjective())))).toEqual([0, 8]);
  });

  it('balances a convex site cost at the margin', () => {
    // 10 + 2a = 20 + 2b, with a + b = 9.
    const convex = withLatency(siteCostObjective({ weightMs: 1, exponent: 2 }));
    expect(loads(everyRoute(one(9, { A: { cost: 1 }, B: { cost: 1 } }), convex))).toEqual([near(7, 0), near(2, 0)]);
  });

  it('levels the peak of transit', () => {
    const providers = one(12);
    providers.deployment.ingresses.forEach((ingress, at) => (ingress.cost = [2, 1][at]));
    expect(loads(everyRoute(providers, withLatency(transitCostObjective({ weightMs: 100, billing: 'peak' }))))).toEqual(
      [near(4), near(8)],
    );
  });

  it('gives the near link to the group that it brings within a threshold', () => {
    const rivals = build(sites, { close: [10, { a: 9, b: 11 }], far: [10, { a: 50, b: 90 }] });
    expect(everyRoute(rivals).objectiveValue).toBe(30.5);
    expect(everyRoute(rivals, thresholdObjective(10)).objectiveValue).toBe(50);
  });

  it('piles bulk traffic where it congests least', () => {
    const mixed = build(sites, {
      voice: [8, { a: 10, b: 20 }],
      backup: [100, { a: 10, b: 20 }, { trafficClass: 'bulk' }],
    });
    const result = everyRoute(mixed, objectiveFrom(mixed.deployment, { bulk: { classes: ['bulk'] } }));
    expect(result).toMatchObject({ meanLatencyMs: 10, congestedFraction: 0, overloaded: ['b'] });
    expect(result.bulkSteering.map(({ userGroup }) => userGroup)).toEqual(['backup']);
  });

  it.each([
    ['a cost that is not convex', { siteCost: (_, load) => Math.sqrt(load) }],
    ['a cost that is not a number', { routeCost: () => NaN }],
    ['a negative failure weight', { failureWeight: () => -1 }],
  ])('refuses %s', (_, objective) => {
    expect(() => everyRoute(one(5), objective)).toThrow(InputError);
  });
});

const OBJECTIVES = {
  latency: {},
  'convex site cost': { siteCostWeightMs: 2, siteCostExponent: 2 },
  'peak transit': { transitCostWeightMs: 5, transitBilling: 'peak' },
  'priced utilization': { utilizationCostMs: 3 },
};

describe.each([
  ['HiGHS', loadHighs],
  ['GLPK', loadGlpk],
])('the flow solver and the LP on %s', (_, load) => {
  it.each(Object.entries(OBJECTIVES))('agree on %s', async (name, settings) => {
    const solver = await load();
    const property = fc.property(randomCases, ({ deployment, preferences, advertisement }) => {
      const seen = plainRoutes(deployment, preferences, advertisement);
      const objective = objectiveFrom(deployment, settings);
      const [flow, lp] = [undefined, solver].map((one) => allocate(deployment, seen, { objective, solver: one }));
      const total = deployment.userGroups.reduce((sum, { rateMbps }) => sum + rateMbps, 0);
      expect(loads(flow).reduce((sum, value) => sum + value, flow.unroutedMbps)).toBeCloseTo(total, 6);
      if (lp.overloaded.length === 0)
        expect(flow.objectiveValue).toBeCloseTo(lp.objectiveValue, name.includes('convex') ? 1 : 4);
      else if (!settings.utilizationCostMs) expect(flow.maxUtilization).toBeCloseTo(lp.maxUtilization, 6);
      else {
        const value = (result) =>
          (result.meanLatencyMs * (total - result.unroutedMbps)) / total + 3 * result.maxUtilization;
        expect(value(flow)).toBeCloseTo(value(lp), 4);
      }
    });
    fc.assert(property, seededRuns(150));
  });

  it('agree on a generated deployment', async () => {
    const { deployment, preferences } = generateDeployment({ sites: 6, ingresses: 60, userGroups: 400, spare: 0.1 });
    const advertisement = deployment.sites.map(({ id }) =>
      deployment.ingresses.filter(({ site }) => site === id).map((ingress) => ingress.id),
    );
    const seen = simulateRoutes(deployment, preferences)([advertisement.flat(), ...advertisement]);
    expect(allocate(deployment, seen).meanLatencyMs).toBeCloseTo(
      allocate(deployment, seen, { solver: await load() }).meanLatencyMs,
      6,
    );
  });
});
