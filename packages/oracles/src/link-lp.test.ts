import { loadHighs } from '@pathloom/lp-core';
import { loadGlpk } from '@pathloom/lp-core/glpk';
import { createNetwork } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { linkLpLeastCost, linkLpLeastUtilization, linkLpStages } from './link-lp.js';

const link = (source, target, capacityMbps, delayMs) => ({ source, target, capacityMbps, delayMs, oneWay: true });
const demand = (source, target, rateMbps) => ({ source, target, rateMbps });
const near = (value) => expect.closeTo(value, 6);

/** From A to B: 10 Mbit/s at 1 ms, and 30 at 5 ms by way of C. */
const triangle = createNetwork({ links: [link('A', 'B', 10, 1), link('A', 'C', 30, 2), link('C', 'B', 40, 3)] });

describe.each([await loadHighs(), await loadGlpk()])('on $name', (solver) => {
  it('fills the short path first', async () => {
    const demands = [demand('A', 'B', 16), demand('B', 'A', 5), demand('A', 'A', 5)];
    expect((await linkLpLeastCost(triangle, demands, { solver })).cost).toBeCloseTo(10 + 6 * 5);
    expect((await linkLpLeastCost(triangle, demands, { solver, utilizationLimit: 0.5 })).cost).toBeCloseTo(5 + 11 * 5);
    expect((await linkLpLeastCost(triangle, demands, { solver, utilizationLimit: 0.3 })).cost).toBe(Infinity);
    expect(await linkLpLeastUtilization(triangle, demands, { solver })).toBeCloseTo(16 / 40);
  });

  it('gives the short path to the heavier demand', async () => {
    const demands = [demand('A', 'B', 10), demand('A', 'B', 10)];
    expect((await linkLpLeastCost(triangle, demands, { solver, weights: [1, 3] })).cost).toBeCloseTo(10 * 5 + 30);
  });

  it('breaks ties without adding cost', async () => {
    const demands = [demand('A', 'B', 10), demand('A', 'B', 4)];
    const tieBreak = ({ rateMbps }) => (rateMbps === 4 ? 2 : 1);
    expect(await linkLpStages(triangle, demands, { solver, tieBreak })).toEqual({
      utilization: near(14 / 40),
      overload: near(0),
      cost: near(10 + 4 * 5),
      tieBreakCost: near(2 * 4 + 6 + 4 * 5),
    });
  });

  it('puts the peak before total overload, and that before cost', async () => {
    // X to Y sets the peak at 2. Of the 50 from A to B, the 10 too many overload the wide path least.
    const network = triangle.copy();
    network.mergeEdge('X', 'Y', { capacityMbps: 1, delayMs: 0 });
    expect(await linkLpStages(network, [demand('A', 'B', 50), demand('X', 'Y', 2)], { solver })).toMatchObject({
      utilization: near(2),
      overload: near(1 + 10 / 30),
      cost: near(10 + 40 * 5),
    });
  });
});
