import { loadHighs } from '@pathloom/lp-core';
import { loadGlpk } from '@pathloom/lp-core/glpk';
import {
  allPairsCosts,
  linkLoads,
  linkLpLeastUtilization,
  linkLpStages,
  routingCost,
  routingFaults,
} from '@pathloom/oracles';
import { randomProblems, seededRuns } from '@pathloom/oracles/arbitraries';
import { createNetwork, scaleDemands } from '@pathloom/routing-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scaleToLoad, solveLeastCost, solveLeastUtilization } from './index.js';

/** Of loads and gaps. */
const TOLERANCE = 1e-6;
/** Of optima: when capacities differ a thousandfold, one stage's rounding is that much larger in the next. */
const room = (value) => 10 * TOLERANCE * Math.abs(value) + 1e-8;

function expectClose(actual, expected, what) {
  expect(Math.abs(actual - expected), `${what} is ${actual}, not ${expected}`).toBeLessThanOrEqual(room(expected));
}

function expectAtMost(actual, most, what) {
  expect(actual, what).toBeLessThanOrEqual(most + room(most));
}

const LINK_COSTS = { delay: ({ delayMs }) => delayMs, hops: () => 1, width: ({ capacityMbps }) => capacityMbps % 7 };
const TIE_BREAKS = {
  none: undefined,
  nearFirst: (_, shortestCost) => 1 / Math.max(shortestCost, 0.5),
  byTarget: ({ target }) => Number(target.slice(1)) % 3,
};
/** Loads are shares of what the limit allows. At 1 the traffic only just fits. */
const FITTING = [0.5, 0.8, 0.95, 1];
const EXCESSIVE = [1.01, 1.3, 2, 10];

function cases(loads, sizes?) {
  return fc.record({
    problem: randomProblems(sizes),
    load: fc.constantFrom(...loads),
    limit: fc.constantFrom(1, 0.9, 0.5, 1.5),
    cost: fc.constantFrom('delay', 'delay', 'delay', 'hops', 'width'),
    // Repeated along the demands.
    weights: fc.option(fc.array(fc.constantFrom(1, 2, 0, 0.25, 7, 40), { minLength: 1 }), { freq: 2 }),
    tie: fc.constantFrom(...Object.keys(TIE_BREAKS)),
  });
}

/** Scales a case's demands to its load, by the link-based LP, and spells out its options. */
async function prepare({ problem, load, limit, cost, weights: pattern, tie }) {
  const network = createNetwork(problem);
  const given = await linkLpLeastUtilization(network, problem.demands);
  const demands = scaleDemands(problem.demands, given > 0 ? (load * limit) / given : 1);
  const weights = pattern ? demands.map((_, i) => pattern[i % pattern.length]) : undefined;
  const objective = { linkCost: LINK_COSTS[cost], weights, tieBreak: TIE_BREAKS[tie] };
  const weightOf = (demand) => weights?.[demands.indexOf(demand)] ?? 1;
  return { network, demands, objective, weightOf, limit, utilization: given > 0 ? load * limit : 0 };
}

function utilizations(network, flow) {
  const shares = [...linkLoads(flow)].map(([link, load]) => [
    link,
    load / network.getEdgeAttribute(link, 'capacityMbps'),
  ]);
  return new Map<string, number>(shares);
}

/** The routing is sound and optimal in every stage, and the figures that come with it are true. */
function expectOptimal({ network, demands, objective, weightOf }, flow, best, limit) {
  const { linkCost, tieBreak } = objective;
  expect(routingFaults(network, demands, flow)).toEqual([]);

  const shares = [...utilizations(network, flow).values()].map((utilization) => utilization / limit);
  const overload = shares.reduce((sum, share) => sum + Math.max(0, share - 1), 0);
  expect(Math.max(0, ...shares) / Math.max(1, best.utilization / limit), 'the peak').toBeLessThan(1 + TOLERANCE);
  expectClose(1 + overload, 1 + best.overload, 'one more than the total overload');

  expectClose(routingCost(network, flow, weightOf, linkCost), best.cost, 'the cost of the paths');
  expectClose(flow.cost, best.cost, 'the stated cost');
  expectClose(flow.costLowerBound, best.cost, 'the lower bound');
  expect(flow.optimalityGap).toBeGreaterThanOrEqual(0);
  expect(flow.optimalityGap).toBeLessThanOrEqual(TOLERANCE);

  if (tieBreak) {
    const shortest = allPairsCosts(network, linkCost);
    const tieWeightOf = (demand) => weightOf(demand) * tieBreak(demand, shortest(demand.source, demand.target));
    expectClose(routingCost(network, flow, tieWeightOf, linkCost), best.tieBreakCost, 'the tie-break cost');
  }

  const split = flow.routes.filter(({ paths }) => paths.length > 1);
  const full = shares.filter((share) => share >= 1 - TOLERANCE);
  expect(split.length, 'split demands, against full links').toBeLessThanOrEqual(full.length);
}

/** Prices are optimal duals exactly if what all traffic would pay, less the worth of the capacity, is the cost. */
function expectOptimalPrices({ network, demands, objective, weightOf }, flow, limit) {
  const prices = new Map<string, number>(flow.prices.map(({ link, price }) => [link, price]));
  expect([...prices.values()]).toEqual([...prices.values()].filter((price) => price > 0).sort((a, b) => b - a));

  let paid = 0;
  for (const demand of demands) {
    const priced = (attributes, link) => weightOf(demand) * objective.linkCost(attributes) + (prices.get(link) ?? 0);
    const cheapest = allPairsCosts(network, priced)(demand.source, demand.target);
    if (cheapest < Infinity) paid += demand.rateMbps * cheapest;
  }
  let worth = 0;
  for (const [link, price] of prices) worth += price * limit * network.getEdgeAttribute(link, 'capacityMbps');
  expectClose(paid, flow.cost + worth, 'what the traffic would pay');
}

/** Bottlenecks are at the peak, and no capacity added elsewhere would lower it. */
async function expectBottlenecks({ network, demands, utilization }, flow) {
  const loads = linkLoads(flow);
  const peakLoads = flow.bottlenecks.map((link) => utilization * network.getEdgeAttribute(link, 'capacityMbps'));
  // Rounding on a wide link of the same cut can relieve a narrow one, by as much more as it is narrower.
  const rounding = TOLERANCE * peakLoads.reduce((sum, load) => sum + load, 0);
  expect(flow.bottlenecks.filter((link, i) => !(loads.get(link) >= peakLoads[i] - rounding))).toEqual([]);
  const widened = network.copy();
  for (const link of network.edges().filter((link) => !flow.bottlenecks.includes(link))) {
    widened.updateEdgeAttribute(link, 'capacityMbps', (capacity) => 4 * capacity);
  }
  expectClose(await linkLpLeastUtilization(widened, demands), utilization, 'the peak with other links widened');
}

function expectTrueBounds(steps, optima) {
  expect(steps.map(({ round }) => round)).toEqual(steps.map((_, i) => i + 1));
  for (const { stage, round, lowerBound, upperBound } of steps) {
    expect(lowerBound).toBeLessThanOrEqual(upperBound);
    if (!(stage in optima)) continue;
    // The total overload is often 0, so its tolerance is of one link's capacity.
    const shift = stage === 'total-overload' ? 1 : 0;
    expectAtMost(shift + lowerBound, shift + optima[stage], `the lower bound of ${stage} in round ${round}`);
    expectAtMost(shift + optima[stage], shift + upperBound, `the optimum of ${stage} in round ${round}`);
  }
}

describe.each([
  { name: 'the default solver', solver: undefined, runs: 100 },
  { name: 'HiGHS', solver: await loadHighs(), runs: 24 },
  { name: 'GLPK', solver: await loadGlpk(), runs: 24 },
])('on $name', ({ solver, runs }) => {
  const expectForAll = (inputs, check, count = runs) =>
    fc.assert(
      fc.asyncProperty(inputs, async (input) => check(await prepare(input))),
      seededRuns(count),
    );

  async function solve({ network, demands, objective, limit }) {
    const options = { ...objective, utilizationLimit: limit };
    const steps = [];
    const flow = await solveLeastCost(network, demands, { ...options, solver, onProgress: (step) => steps.push(step) });
    return { flow, steps, best: await linkLpStages(network, demands, options) };
  }

  async function expectLeastCost(input) {
    const { flow, steps, best } = await solve(input);
    expect(flow).toMatchObject({ status: 'optimal', bottlenecks: [] });
    expectOptimal(input, flow, best, input.limit);
    expectOptimalPrices(input, flow, input.limit);
    expectTrueBounds(steps, { cost: best.cost, 'peak-utilization': best.utilization / input.limit });
  }

  it('routes traffic that fits at the least cost', () => expectForAll(cases(FITTING), expectLeastCost));

  it('does so on larger networks', () =>
    expectForAll(cases(FITTING, { nodes: 16, links: 30, demands: 80 }), expectLeastCost, runs / 8));

  it('minimises the peak, the total overload and then the cost of traffic that does not fit', () =>
    expectForAll(cases(EXCESSIVE), async (input) => {
      fc.pre(input.utilization > 0);
      const { flow, steps, best } = await solve(input);
      expect(flow.status).toBe('overloaded');
      expectOptimal(input, flow, best, input.limit);
      await expectBottlenecks(input, flow);

      // Until it is known that the traffic cannot fit, the cost stage is of a problem with no solution.
      const known = steps.findIndex(({ stage }) => stage !== 'cost');
      const renamed = steps.map((step, i) => (i < known ? { ...step, stage: 'attempt' } : step));
      expectTrueBounds(renamed, {
        attempt: Infinity,
        'peak-utilization': best.utilization / input.limit,
        'total-overload': best.overload,
        cost: best.cost,
      });
    }));

  it('minimises utilization and then cost', () =>
    expectForAll(cases([0.01, 0.77, 3]), async (input) => {
      const { network, demands, objective, utilization } = input;
      const steps = [];
      const onProgress = (step) => steps.push(step);
      const flow = await solveLeastUtilization(network, demands, { ...objective, solver, onProgress });
      const limit = utilization || 1;
      const best = await linkLpStages(network, demands, { ...objective, utilizationLimit: limit });
      expect(flow.status).toBe(utilization > 1 ? 'overloaded' : 'optimal');
      expectClose(flow.maxUtilization, utilization, 'the utilization');
      expectClose(flow.maxUtilizationLowerBound, utilization, 'its lower bound');
      expectOptimal(input, flow, best, limit);
      expectOptimalPrices(input, flow, limit);
      expectTrueBounds(steps, { 'peak-utilization': utilization, cost: best.cost });
      await expectBottlenecks(input, flow);
    }));

  it('scales demands to a load', () =>
    expectForAll(cases([1e-4, 1, 1e4]), async ({ network, demands, utilization }) => {
      const scaled = await scaleToLoad(network, demands, 0.77, { solver });
      expect(scaled.status).toBe('optimal');
      expectClose(scaled.factor, utilization > 0 ? 0.77 / utilization : 1, 'the factor');
      expectClose(scaled.originalLoad, utilization, 'the utilization');
      expectClose(scaled.originalLoadLowerBound, utilization, 'its lower bound');
      expect(scaled.demands).toEqual(scaleDemands(demands, scaled.factor));
    }));

  it('returns a sound routing and true bounds after an abort in any round', () =>
    expectForAll(
      cases([0.8, 0.95, 1.3]),
      async (input) => {
        const { network, demands, objective, weightOf, limit } = input;
        const { steps, best } = await solve(input);
        for (let last = 1; last <= steps.length; last++) {
          const controller = new AbortController();
          const flow = await solveLeastCost(network, demands, {
            ...objective,
            solver,
            utilizationLimit: limit,
            signal: controller.signal,
            onProgress: ({ round }) => void (round === last && controller.abort()),
          });
          expect(routingFaults(network, demands, flow)).toEqual([]);
          expectClose(flow.cost, routingCost(network, flow, weightOf, objective.linkCost), 'the stated cost');
          if (flow.status !== 'aborted') expectOptimal(input, flow, best, limit);
          if (best.overload < TOLERANCE) expectAtMost(flow.costLowerBound, best.cost, 'the lower bound');
          if (flow.optimalityGap === null) continue;
          const peak = Math.max(0, ...utilizations(network, flow).values());
          expectAtMost(peak, Math.max(limit, best.utilization), 'the peak of a routing that states a gap');
          expectAtMost(flow.cost * (1 - flow.optimalityGap), best.cost, 'the cost less the gap');
        }
      },
      runs / 3,
    ));
});
