import { allPaths, allPairsCosts, routingCost, routingFaults } from '@pathloom/oracles';
import { randomProblems, seededRuns } from '@pathloom/oracles/arbitraries';
import { loadHighs } from '@pathloom/lp-core';
import { createNetwork, evaluateRouting } from '@pathloom/routing-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  routeB4,
  routeByGrowingPaths,
  routeEcmp,
  routeLeastDelay,
  routeMinMaxK10,
  ROUTING_SCHEMES,
  scaleToLoad,
} from './index.js';

/** Runs a check on random problems, scaled to loads on both sides of what fits. */
function forProblems(runs, check, problems = randomProblems()) {
  const property = fc.asyncProperty(problems, fc.constantFrom(0.7, 0.95, 1.4), async (input, load) => {
    const network = createNetwork(input);
    await check(network, (await scaleToLoad(network, input.demands, load)).demands, load);
  });
  return fc.assert(property, seededRuns(runs));
}

it.each(Object.entries(ROUTING_SCHEMES))(
  '%s carries every demand on loop-free paths, and never beats LDR',
  (_, scheme) =>
    forProblems(100, async (network, demands) => {
      const [result, best] = [await scheme(network, demands), await routeLeastDelay(network, demands)];
      expect(routingFaults(network, demands, result)).toEqual([]);
      const [theirs, ours] = [result, best].map((routing) => evaluateRouting(network, routing));
      expect(Math.max(1, theirs.maxUtilization)).toBeGreaterThanOrEqual(ours.maxUtilization * (1 - 1e-6));
      if (theirs.maxUtilization <= 1) expect(theirs.meanDelayMs).toBeGreaterThanOrEqual(ours.meanDelayMs * (1 - 1e-6));
    }),
);

it('the k-shortest-paths loop overloads no more than LDR', () =>
  forProblems(100, async (network, demands, load) => {
    const { maxUtilization } = evaluateRouting(network, await routeByGrowingPaths(network, demands));
    expect(maxUtilization).toBeLessThan(Math.max(1, load) * (1 + 1e-6));
  }));

it('LDR reaches the same optimum from any earlier prices', () =>
  forProblems(150, async (network, demands) => {
    const cold = await routeLeastDelay(network, demands);
    const odd = { prices: network.edges().map((link, at) => ({ link, priceMs: (at % 3) * 7 })) };
    for (const start of [cold, odd]) {
      const warm = await routeLeastDelay(network, demands, { start });
      expect(warm.status).toBe(cold.status);
      expect((routingCost(network, warm) + 1e-12) / (routingCost(network, cold) + 1e-12)).toBeCloseTo(1, 5);
    }
  }));

/** With delays that are distinct powers of two, no two paths tie. */
const untied = randomProblems({ nodes: 6, links: 12 }).map((input) => ({
  ...input,
  links: input.links.map((link, at) => ({ ...link, delayMs: 1 + (at % 4) + 2 ** -(at + 1) })),
}));
const delayOf = (network, links) => links.reduce((sum, link) => sum + network.getEdgeAttribute(link, 'delayMs'), 0);
const byDelay = (network, { source, target }) =>
  allPaths(network, source, target).sort((a, b) => delayOf(network, a) - delayOf(network, b));

it('MinMax on 10 paths matches an LP over the ten shortest', async () => {
  const highs = await loadHighs();
  await forProblems(
    60,
    async (network, demands) => {
      const model = highs.createModel({ tolerance: 1e-9 });
      const links = network.edges();
      model.addRows(links.map(() => ({ upper: 0 })));
      model.addColumns([{ cost: 1, entries: { indices: [...links.keys()], values: links.map(() => -1) } }]);
      for (const demand of demands) {
        const paths = byDelay(network, demand).slice(0, 10);
        const row = model.addRows([{ lower: Math.min(1, paths.length) }]);
        const share = (link) => demand.rateMbps / network.getEdgeAttribute(link, 'capacityMbps');
        model.addColumns(
          paths.map((path) => ({
            entries: { indices: [row, ...path.map((link) => links.indexOf(link))], values: [1, ...path.map(share)] },
          })),
        );
      }
      const least = model.solve().solution.objective;
      model.dispose();
      const { maxUtilization } = evaluateRouting(network, await routeMinMaxK10(network, demands));
      expect((maxUtilization + 1e-9) / (least + 1e-9)).toBeCloseTo(1, 5);
    },
    untied,
  );
});

it('B4 matches a simulation in small steps', () =>
  forProblems(
    40,
    async (network, demands) => {
      const STEPS = 4000;
      const room = new Map(network.mapEdges((link, { capacityMbps }) => [link, capacityMbps]));
      const choices = demands.map((demand) => byDelay(network, demand).map((links) => ({ links, steps: 0 })));
      for (let step = 0; step < STEPS; step++) {
        const picks = choices.map((paths) => paths.find(({ links }) => links.every((link) => room.get(link) > 0)));
        picks.forEach((path, at) => {
          if (path) path.steps++;
          for (const link of path?.links ?? []) room.set(link, room.get(link) - demands[at].rateMbps / STEPS);
        });
      }
      for (const { demand, paths } of (await routeB4(network, demands)).routes) {
        const own = choices[demands.indexOf(demand)];
        const placed = own.reduce((sum, { steps }) => sum + steps, 0);
        // Steps are too coarse for a demand that is stuck almost at once, and one of no traffic never moves.
        for (const { links, steps } of placed < STEPS / 4 || demand.rateMbps === 0 ? [] : own) {
          const fraction = paths.find((path) => String(path.links) === String(links))?.fraction ?? 0;
          expect(Math.abs(fraction - steps / placed)).toBeLessThan(0.02);
        }
      }
    },
    untied,
  ));

/** Link loads when every router splits evenly among its next hops. */
function hopByHop(network, demands) {
  const cost = allPairsCosts(network, ({ igpWeight }) => igpWeight);
  const loads = new Map(network.edges().map((link) => [link, 0]));
  const send = (node, target, rate) => {
    const next = network.filterOutEdges(
      node,
      (_, { igpWeight, capacityMbps }, __, to) =>
        capacityMbps > 0 && igpWeight + cost(to, target) === cost(node, target),
    );
    for (const link of node === target ? [] : next) {
      loads.set(link, loads.get(link) + rate / next.length);
      send(network.target(link), target, rate / next.length);
    }
  };
  for (const { source, target, rateMbps } of demands)
    if (cost(source, target) < Infinity) send(source, target, rateMbps);
  return [...loads.values()];
}

async function expectEcmpLoads(network, demands) {
  const { links } = evaluateRouting(network, await routeEcmp(network, demands));
  hopByHop(network, demands).forEach((load, at) =>
    expect((links[at].loadMbps + 1e-9) / (load + 1e-9)).toBeCloseTo(1, 6),
  );
}

it('ECMP loads links as routers would', () => {
  const weighted = randomProblems().map((input) => ({
    ...input,
    links: input.links.map((link, at) => ({ ...link, igpWeight: 1 + (at % 2) })),
  }));
  return forProblems(100, (network, demands) => expectEcmpLoads(network, demands), weighted);
});

it('and does so with few paths across a grid that has thousands', async () => {
  const links = Array.from({ length: 64 }, (_, at) => [at % 8 < 7 && [at, at + 1], at < 56 && [at, at + 8]])
    .flat()
    .filter(Boolean)
    .map(([from, to]) => ({ source: `n${from}`, target: `n${to}`, capacityMbps: 10, delayMs: 1, igpWeight: 1 }));
  const [grid, demands] = [createNetwork({ links }), [{ source: 'n0', target: 'n63', rateMbps: 8 }]];
  await expectEcmpLoads(grid, demands);
  expect((await routeEcmp(grid, demands)).routes[0].paths.length).toBeLessThanOrEqual(links.length);
});
