import { loadHighs } from '@pathloom/lp-core';
import { allPairsCosts } from '@pathloom/oracles';
import { randomNetworks, seededRuns } from '@pathloom/oracles/arbitraries';
import { createNetwork, gravityDemands, InputError } from '@pathloom/routing-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { localizeDemands } from './locality.js';

const link = (source, target, delayMs) => ({ source, target, delayMs, capacityMbps: 100 });
const network = createNetwork({
  nodes: ['A', 'B', 'C', 'D', 'Island'].map((id) => ({ id })),
  links: [link('A', 'B', 1), link('B', 'C', 10), link('C', 'D', 1)],
});
const demands = ['AB', 'AD', 'CB', 'CD'].map(([source, target]) => ({ source, target, rateMbps: 10 }));
const rates = (list) => list.map(({ rateMbps }) => rateMbps);

it.each([
  [0, [10, 10, 10, 10]],
  [0.5, [15, 5, 5, 15]],
  [3, [20, 0, 0, 20]],
])('swaps far traffic for near at locality %d', async (locality, expected) => {
  expect(rates(await localizeDemands(network, demands, locality))).toEqual(expected);
});

it('leaves a demand with no path alone, and scales flows with rates', async () => {
  const stranded = { source: 'A', target: 'Island', rateMbps: 7 };
  const local = await localizeDemands(network, [stranded, ...demands.map((one) => ({ ...one, flows: 4 }))], 0.5);
  expect(local[0]).toEqual(stranded);
  expect(local.slice(1).map(({ flows }) => flows)).toEqual([6, 2, 2, 6]);
});

it('keeps totals and bounds, and reaches the optimum that HiGHS finds', async () => {
  const solver = await loadHighs();
  await fc.assert(
    fc.asyncProperty(randomNetworks({ nodes: 14, links: 20 }), fc.constantFrom(0.3, 1, 2.5), async (spec, locality) => {
      const graph = createNetwork(spec);
      const given = gravityDemands(graph);
      const delay = allPairsCosts(graph, ({ delayMs }) => delayMs);
      const sum = (list, weigh) => list.reduce((total, one) => total + one.rateMbps * weigh(one), 0);
      const distance = ({ source, target }) => (delay(source, target) < Infinity ? delay(source, target) : 0);
      const local = await localizeDemands(graph, given, locality);
      expect(sum(local, distance)).toBeCloseTo(
        sum(await localizeDemands(graph, given, locality, { solver }), distance),
        4,
      );
      for (const node of graph.nodes()) {
        for (const end of ['source', 'target']) {
          const at = (one) => Number(one[end] === node);
          expect(sum(local, at)).toBeCloseTo(sum(given, at), 8);
        }
      }
      local.forEach(({ rateMbps }, i) => {
        expect(rateMbps).toBeGreaterThanOrEqual(0);
        expect(Math.abs(rateMbps / given[i].rateMbps - 1)).toBeLessThan(locality + 1e-9);
      });
    }),
    seededRuns(60),
  );
});

it('rejects a bad locality, and when it is stopped', async () => {
  await expect(localizeDemands(network, demands, -1)).rejects.toThrow(InputError);
  await expect(localizeDemands(network, demands, 1, { timeLimitSeconds: 0 })).rejects.toThrow('time limit');
  await expect(localizeDemands(network, demands, 1, { signal: AbortSignal.abort() })).rejects.toThrow('interrupted');
});
