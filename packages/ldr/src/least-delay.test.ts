import { linkLpStages, routingCost, routingFaults } from '@pathloom/oracles';
import { createNetwork, evaluateRouting, InputError } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { evaluateClasses, routeLeastDelay, routeMinMax, routeShortestPaths } from './index.js';

// Near and Far share the 10 Mbit/s link from Hub to End. The way round it is 2 ms longer for either.
const network = createNetwork({
  nodes: ['Near', 'Far', 'Hub', 'Side', 'End', 'Island'].map((id) => ({ id })),
  links: [
    { source: 'Near', target: 'Hub', capacityMbps: 100, delayMs: 1 },
    { source: 'Far', target: 'Hub', capacityMbps: 100, delayMs: 30 },
    { source: 'Hub', target: 'End', capacityMbps: 10, delayMs: 1 },
    { source: 'Hub', target: 'Side', capacityMbps: 20, delayMs: 1 },
    { source: 'Side', target: 'End', capacityMbps: 100, delayMs: 2 },
  ],
});
const near = { source: 'Near', target: 'End', rateMbps: 10 };
const far = { source: 'Far', target: 'End', rateMbps: 10 };
const directShares = ({ routes }) =>
  routes.map(({ paths }) => Number((paths.find(({ links }) => links.includes('Hub>End'))?.fraction ?? 0).toFixed(6)));

describe('routeLeastDelay', () => {
  it('gives the detour to the demand that already travels further, in either order', async () => {
    expect(directShares(await routeLeastDelay(network, [near, far]))).toEqual([1, 0]);
    expect(directShares(await routeLeastDelay(network, [far, near]))).toEqual([0, 1]);
  });

  it('gives it to the demand with fewer flows before that', async () => {
    const demands = [
      { ...near, flows: 100 },
      { ...far, flows: 101 },
    ];
    expect(directShares(await routeLeastDelay(network, demands))).toEqual([0, 1]);
  });

  it('keeps the headroom free, and prices the full link at its detour', async () => {
    const result = await routeLeastDelay(network, [near, far], { headroom: 0.2 });
    expect(directShares(result)).toEqual([0.8, 0]);
    expect(result.prices).toEqual([{ link: 'Hub>End', priceMs: expect.closeTo(2, 9) }]);
    expect(result.optimalityGap).toBeLessThan(1e-9);
  });

  it('keeps prices in milliseconds whatever the size of a flow', async () => {
    const demands = [near, far].map((demand) => ({ ...demand, flows: 7000 }));
    const { prices } = await routeLeastDelay(network, demands, { headroom: 0.2 });
    expect(prices[0].priceMs).toBeCloseTo(2, 9);
  });

  it('leaves a demand of no traffic on its shortest path', async () => {
    const result = await routeLeastDelay(network, [
      { ...near, rateMbps: 15 },
      { ...near, rateMbps: 0 },
    ]);
    expect(directShares(result)).toEqual([0.666667, 1]);
  });

  it('names the cut when the traffic cannot fit', async () => {
    const result = await routeLeastDelay(network, [{ ...near, rateMbps: 45 }]);
    expect(result.status).toBe('overloaded');
    expect(result.bottlenecks.toSorted()).toEqual(['Hub>End', 'Hub>Side']);
    expect(evaluateRouting(network, result).maxUtilization).toBeCloseTo(1.5, 7);
  });

  it.each([1, -0.1, NaN])('refuses the headroom %s', async (headroom) => {
    await expect(routeLeastDelay(network, [near], { headroom })).rejects.toThrow(InputError);
  });

  it.each([12, 25, 40])('deals %d Mbit/s out over identical parallel links', async (total) => {
    const lag = { source: 'A', target: 'B', capacityMbps: 10, delayMs: 1 };
    const bundled = createNetwork({ links: [lag, lag, { ...lag, capacityMbps: 6, delayMs: 2 }] });
    const demands = [0.5, 0.3, 0.2].map((share) => ({ source: 'A', target: 'B', rateMbps: share * total }));
    const result = await routeLeastDelay(bundled, demands);
    const expected = await linkLpStages(bundled, demands);
    const { maxUtilization, splitDemands, links } = evaluateRouting(bundled, result);
    expect(routingFaults(bundled, demands, result)).toEqual([]);
    expect(routingCost(bundled, result)).toBeCloseTo(expected.cost, 5);
    expect(maxUtilization).toBeLessThan(Math.max(1, expected.utilization) + 1e-7);
    expect(splitDemands).toBeLessThanOrEqual(links.filter(({ utilization }) => utilization > 1 - 1e-7).length);
  });
});

describe('the baselines', () => {
  it('put everything on the short link, or load both ways alike', async () => {
    expect(directShares(await routeShortestPaths(network, [near, far]))).toEqual([1, 1]);
    expect(evaluateRouting(network, await routeMinMax(network, [near, far])).maxUtilization).toBeCloseTo(2 / 3, 7);
  });

  it.each([routeLeastDelay, routeMinMax, routeShortestPaths])('%o lists a demand that has no path', async (scheme) => {
    const stranded = { source: 'Near', target: 'Island', rateMbps: 3 };
    const { routes, unrouted } = await scheme(network, [stranded, near]);
    expect([routes.map(({ demand }) => demand), unrouted]).toEqual([[near], [stranded]]);
  });
});

describe('weights', () => {
  it('give the short path to the sensitive class, at the cost of the others', async () => {
    const demands = [
      { ...near, trafficClass: 'bulk' },
      { ...far, trafficClass: 'voice' },
    ];
    const result = await routeLeastDelay(network, demands, { classWeights: { voice: 1000 } });
    expect(evaluateClasses(network, result)).toMatchObject([
      { trafficClass: 'bulk', meanDelayMs: 4, stretch: 2 },
      { trafficClass: 'voice', meanDelayMs: 31, stretch: 1 },
    ]);
  });

  it('send a demand of no flows by the shortest way that is free', async () => {
    const ways = [1, 100, 3].map((delayMs) => ({ source: 'A', target: 'B', capacityMbps: 10, delayMs }));
    const parallel = createNetwork({ links: ways });
    const demands = [100, 0].map((flows) => ({ source: 'A', target: 'B', rateMbps: 10, flows }));
    expect(evaluateRouting(parallel, await routeLeastDelay(parallel, demands)).meanDelayMs).toBeCloseTo(2, 6);
  });
});
