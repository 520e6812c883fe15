import { loadHighs } from '@pathloom/lp-core';
import { routingCost, routingFaults } from '@pathloom/oracles';
import { createNetwork, InputError } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { scaleToLoad, solveLeastCost, solveLeastUtilization } from './index.js';

const link = (source, target, capacityMbps, delayMs) => ({ source, target, capacityMbps, delayMs, oneWay: true });
const demand = (source, target, rateMbps) => ({ source, target, rateMbps });
const near = (value) => expect.closeTo(value, 6);
const shares = ({ paths }) => Object.fromEntries(paths.map(({ links, fraction }) => [links.join(' '), fraction]));

/** From A to B: 10 Mbit/s at 1 ms, and 30 at 5 ms by way of C. */
const links = [link('A', 'B', 10, 1), link('A', 'C', 30, 2), link('C', 'B', 40, 3)];
const network = createNetwork({ links });
const demands = [demand('A', 'B', 16)];

describe('solveLeastCost', () => {
  it('fills the short path and sends the rest round', async () => {
    const flow = await solveLeastCost(network, demands);
    expect(flow).toMatchObject({ status: 'optimal', cost: near(40), costLowerBound: near(40), optimalityGap: near(0) });
    expect(shares(flow.routes[0])).toEqual({ 'A>B': near(10 / 16), 'A>C C>B': near(6 / 16) });
  });

  it('prices a link at what one more Mbit/s on it saves', async () => {
    const flow = await solveLeastCost(network, demands);
    const wider = await solveLeastCost(createNetwork({ links: links.with(0, link('A', 'B', 11, 1)) }), demands);
    expect(flow.prices).toEqual([{ link: 'A>B', price: near(4) }]);
    expect(flow.cost - wider.cost).toBeCloseTo(4, 6);
  });

  it.each([
    ['weights', { weights: [1, 3] }],
    ['the tie-break', { tieBreak: ({ trafficClass }) => (trafficClass ? 3 : 1) }],
  ])('gives the short path to the demand favoured by %s', async (_, options) => {
    const rivals = [demand('A', 'B', 10), { ...demand('A', 'B', 10), trafficClass: 'voice' }];
    const { routes } = await solveLeastCost(network, rivals, options);
    expect(routes.map(shares)).toEqual([{ 'A>C C>B': near(1) }, { 'A>B': near(1) }]);
  });

  it('names the cut that traffic overloads', async () => {
    const flow = await solveLeastCost(network, [demand('A', 'B', 60)]);
    expect(flow).toMatchObject({ status: 'overloaded', cost: near(15 + 45 * 5) });
    expect(flow.bottlenecks.toSorted()).toEqual(['A>B', 'A>C']);
  });

  it('moves overload from one link to another when that wins the tie-break', async () => {
    const ends = ['SA', 'SD', 'AB', 'AT', 'AD', 'BT', 'DE', 'ET', 'TE', 'TD'];
    const mesh = createNetwork({ links: ends.map(([from, to]) => link(from, to, 10, from + to === 'SA' ? 0 : 1)) });
    const tieBreak = ({ target }) => ({ D: 0, E: 1, T: 2 })[target];
    const rivals = [demand('E', 'D', 5), demand('S', 'T', 30), demand('A', 'E', 5)];
    // The peak, total overload and cost are the same with 2.5 Mbit/s too many on A>T as with 2.5 more on D>E.
    const flow = await solveLeastCost(mesh, rivals, { tieBreak });
    expect(flow.cost).toBeCloseTo(85, 4);
    expect(routingCost(mesh, flow, tieBreak)).toBeCloseTo(135, 4);
  });

  it('lists demands with no path, and routes those that need no link or have no rate', async () => {
    const odd = [demand('B', 'A', 1), demand('A', 'A', 99), demand('A', 'B', 0)];
    const flow = await solveLeastCost(network, odd);
    expect(flow).toMatchObject({ status: 'optimal', cost: 0, optimalityGap: 0, unrouted: [odd[0]] });
    expect(flow.routes.map(shares)).toEqual([{ '': 1 }, { 'A>B': 1 }]);
  });

  it.each([1e-6, 1e9])('gives the same split with rates and capacities multiplied by %d', async (factor) => {
    const scaled = links.map((spec) => ({ ...spec, capacityMbps: spec.capacityMbps * factor }));
    const { routes } = await solveLeastCost(createNetwork({ links: scaled }), [demand('A', 'B', 16 * factor)]);
    expect(shares(routes[0])).toEqual({ 'A>B': near(10 / 16), 'A>C C>B': near(6 / 16) });
  });

  it.each([
    { utilizationLimit: 0 },
    { utilizationLimit: -1 },
    { utilizationLimit: NaN },
    { utilizationLimit: Infinity },
    { weights: [] },
    { weights: [-1] },
    { weights: [NaN] },
    { linkCost: () => -1 },
    { linkCost: () => Infinity },
    { tieBreak: () => -1 },
    { tieBreak: () => NaN },
  ])('refuses bad options (%#): %o', async (options) => {
    await expect(solveLeastCost(network, demands, options)).rejects.toThrow(InputError);
  });
});

it.each([0, -1, NaN, Infinity])('refuses to scale to the load %d', async (load) => {
  await expect(scaleToLoad(network, demands, load)).rejects.toThrow(InputError);
});

const STOPS = [
  ['time-limit', { timeLimitSeconds: 0 }],
  ['aborted', { signal: AbortSignal.abort() }],
];

describe.each(STOPS)('stopped at once as %s', (status, options) => {
  it('returns a whole routing, with no gap while it is over the limit', async () => {
    const flow = await solveLeastCost(network, demands, options);
    expect(flow).toMatchObject({ status, optimalityGap: null });
    expect(flow.costLowerBound).toBeLessThanOrEqual(40);
    expect(routingFaults(network, demands, flow)).toEqual([]);
  });

  it('brackets the least utilization', async () => {
    const flow = await solveLeastUtilization(network, demands, options);
    const scaled = await scaleToLoad(network, demands, 0.77, options);
    expect(routingFaults(network, demands, flow)).toEqual([]);
    for (const result of [flow, scaled]) {
      expect(result.status).toBe(status);
      expect(result.maxUtilizationLowerBound ?? result.originalLoadLowerBound).toBeLessThanOrEqual(0.4);
      expect(result.maxUtilization ?? result.originalLoad).toBeGreaterThanOrEqual(0.4);
    }
  });
});

describe.each([
  ['solveLeastCost', solveLeastCost],
  ['solveLeastUtilization', solveLeastUtilization],
  ['scaleToLoad', (network, demands, options?) => scaleToLoad(network, demands, 0.77, options)],
])('%s, like every solve,', (_, solve) => {
  it.each([demand('A', 'Z', 1), demand('A', 'B', -1), demand('A', 'B', NaN)])('refuses the demand %o', async (bad) => {
    await expect(solve(network, [bad])).rejects.toThrow(InputError);
  });

  it.each([-1, NaN])('refuses the time limit %d', async (timeLimitSeconds) => {
    await expect(solve(network, demands, { timeLimitSeconds })).rejects.toThrow(InputError);
  });

  it('accepts an empty network', async () => {
    expect((await solve(createNetwork({ links: [] }), [])).status).toBe('optimal');
  });

  it('leaves its input alone, and gives the same answer twice', async () => {
    const before = structuredClone([network.export(), demands]);
    expect(await solve(network, demands)).toEqual(await solve(network, demands));
    expect([network.export(), demands]).toEqual(before);
  });

  it('disposes of its models, also when a callback throws', async () => {
    const highs = await loadHighs();
    const models = [];
    const solver = { name: 'watched', createModel: (options) => models[models.push(highs.createModel(options)) - 1] };
    const onProgress = () => {
      if (models.length > 0) throw new Error('from the callback');
    };
    await expect(solve(network, demands, { solver, onProgress })).rejects.toThrow('from the callback');
    await solve(network, demands, { solver });
    for (const model of models) expect(() => model.solve()).toThrow(/dispose/);
  });
});
