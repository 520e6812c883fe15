import { linkLpStages } from '@pathloom/oracles';
import { randomProblems, seededRuns } from '@pathloom/oracles/arbitraries';
import { createNetwork, totalRateMbps } from '@pathloom/routing-model';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyzeFailures, scaleToLoad } from '../index.js';

const near = (value) => expect.closeTo(value, 6);
// Three ways from A to B, of 1, 2 and 5 ms. The first two share a duct, and Stub hangs off B.
const network = createNetwork({
  links: [
    { source: 'A', target: 'B', capacityMbps: 10, delayMs: 1, riskGroups: ['duct'] },
    { source: 'A', target: 'C', capacityMbps: 5, delayMs: 1, riskGroups: ['duct'] },
    { source: 'C', target: 'B', capacityMbps: 50, delayMs: 1 },
    { source: 'A', target: 'B', capacityMbps: 10, delayMs: 5 },
    { source: 'B', target: 'Stub', capacityMbps: 10, delayMs: 1 },
  ],
});
const demands = [
  { source: 'A', target: 'B', rateMbps: 12 },
  { source: 'C', target: 'Stub', rateMbps: 3 },
];

it('measures each kind of fault before and after re-optimising', async () => {
  const { status, failures } = await analyzeFailures(network, demands);
  const named = Object.fromEntries(failures.map((failure) => [failure.name, failure]));
  expect([status, failures.length]).toEqual(['complete', 5 + 4 + 1]);
  // All 12 Mbit/s crowd onto the surviving path by C. Afterwards 7 go the long way.
  expect(named['A>B']).toMatchObject({
    links: ['A>B', 'B>A'],
    affectedMbps: near(10),
    before: { maxUtilization: near(2.4), excessMbps: near(7), addedDelayMs: near(10 / 15) },
    after: { status: 'optimal', excessMbps: 0, meanDelayMs: near((5 * 2 + 7 * 5 + 3 * 2) / 15) },
    rankBefore: 1,
  });
  expect(named.duct.after).toMatchObject({ status: 'overloaded', maxUtilization: near(1.2), bottlenecks: ['A>B#2'] });
  expect(named.B).toMatchObject({ endpointMbps: 12, disconnectedMbps: 3 });
  expect(named.Stub).toMatchObject({ endpointMbps: 3, disconnectedMbps: 0, after: { addedDelayMs: 0 } });
  expect(failures.slice(0, 3).map(({ name }) => name)).toEqual(['B>Stub', 'B', 'duct']);
  expect(network.getEdgeAttribute('A>B', 'capacityMbps')).toBe(10);
});

it('keeps the faults that were done when it is stopped', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 3 && stop.abort();
  const { status, failures } = await analyzeFailures(network, demands, { signal: stop.signal, onProgress });
  expect([status, failures.length]).toEqual(['aborted', 3]);
});

it('re-optimises to the optimum of the link-based LP', () =>
  fc.assert(
    fc.asyncProperty(randomProblems({ nodes: 6, links: 8 }), async (input) => {
      const intact = createNetwork(input);
      const scaled = (await scaleToLoad(intact, input.demands, 0.8)).demands;
      const { routing, failures } = await analyzeFailures(intact, scaled);
      for (const { links, after, endpointMbps, disconnectedMbps } of failures) {
        const broken = intact.copy();
        for (const link of links) broken.dropEdge(link);
        const best = await linkLpStages(broken, scaled);
        const carried = totalRateMbps(routing.routes.map(({ demand }) => demand)) - endpointMbps - disconnectedMbps;
        expect((after.meanDelayMs * carried + 1e-6) / (best.cost + 1e-6)).toBeCloseTo(1, 4);
        expect(Math.max(1, after.maxUtilization) / Math.max(1, best.utilization)).toBeCloseTo(1, 5);
      }
    }),
    seededRuns(20),
  ));
