import { loadHighs } from '@pathloom/lp-core';
import { linkLpLeastCost } from '@pathloom/oracles';
import {
  addLink,
  createNetwork,
  createRandom,
  evaluateRouting,
  gravityDemands,
  greatCircleKm,
  InputError,
} from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { backboneTasks, routeLeastDelay, scaleToLoad } from '../index.js';
import { growForDelay, growForDiversity, pathDiversity, upgradeForDelay } from './index.js';

const network = (...links) =>
  createNetwork({
    links: links.map(([source, target, delayMs, capacityMbps]) => ({ source, target, delayMs, capacityMbps })),
  });
const demand = (source, target, rateMbps) => ({ source, target, rateMbps });
const names = ({ steps }) => steps.map(({ links }) => links.map(({ source, target }) => source + target).sort());

/** A ring with a few chords, whose delay is 1 ms for each 100 km. */
function placedRing(size, seed) {
  const random = createRandom(seed);
  const nodes = Array.from({ length: size }, (_, at) => {
    const [angle, radius] = [(2 * Math.PI * at) / size, 2 + 4 * random()];
    return { id: `n${at}`, latitude: radius * Math.sin(angle), longitude: radius * Math.cos(angle) };
  });
  const link = (from, to) => ({
    source: from.id,
    target: to.id,
    capacityMbps: 100,
    delayMs: greatCircleKm(from, to) / 100,
  });
  const ring = nodes.flatMap((node, at) =>
    [1, ...(at % 4 === 0 ? [3] : [])].map((step) => link(node, nodes[(at + step) % size])),
  );
  const placed = createNetwork({ nodes, links: ring });
  const missing = nodes.flatMap((from, at) =>
    nodes.slice(at + 1).flatMap((to) => (placed.hasEdge(from.id, to.id) ? [] : [link(from, to)])),
  );
  const grown = missing.map((extra) => createNetwork({ nodes, links: [...ring, extra] }));
  return { placed, grown };
}

/** Runs each job last to first in a worker of its own, with everything sent as JSON. */
const remote = {
  async map({ name }, shared, inputs) {
    const send = (value) => JSON.parse(JSON.stringify(value));
    const task = backboneTasks().find((served) => served.name === name);
    const outputs = [];
    for (const input of inputs.toReversed()) outputs.unshift(send(await (await task.open(send(shared)))(send(input))));
    return outputs;
  },
};

describe('growForDiversity', () => {
  it.each([1, 2, 3])('adds the link that trying all of them finds best, on ring %i', async (seed) => {
    const { placed, grown } = placedRing(12, seed);
    const best = Math.max(...grown.map((each) => pathDiversity(each).llpd));
    const plan = await growForDiversity(placed, { shortlist: Infinity });
    expect(plan).toMatchObject({
      status: 'complete',
      before: { llpd: pathDiversity(placed).llpd },
      after: { llpd: best },
    });
    expect(plan.steps).toMatchObject([{ candidates: grown.length, measured: grown.length, exhaustive: true }]);
    expect(pathDiversity(plan.network).llpd).toBe(best);
    expect(plan.network.size).toBe(placed.size + 2);

    const short = await growForDiversity(placed, { shortlist: 8 });
    expect(short).toMatchObject({ after: { llpd: best }, steps: [{ measured: 8, exhaustive: false }] });
  });

  it("scales a new link's delay like the network's own, within the length and at the capacity given", async () => {
    const { steps } = await growForDiversity(placedRing(12, 1).placed, { links: 2, maxKm: 500, capacityMbps: 400 });
    expect(steps).toHaveLength(2);
    for (const {
      links: [link],
    } of steps) {
      expect(link).toMatchObject({ capacityMbps: 400, delayMs: expect.closeTo(link.lengthKm / 100, 5) });
      expect(link.lengthKm).toBeLessThanOrEqual(500);
    }
  });

  it('builds a listed candidate once, and none that does not help', async () => {
    const candidates = network(['A', 'C', 2, 0], ['A', 'B', 9, 10]);
    const plan = await growForDiversity(network(['A', 'B', 1, 10], ['B', 'C', 1, 10]), { candidates, links: 3 });
    expect(plan).toMatchObject({
      status: 'no-gain',
      after: { llpd: 2 / 6 },
      steps: [{ links: [{ capacityMbps: 10 }] }],
    });
    expect(names(plan)).toEqual([['AC']]);
  });

  it('keeps the steps so far when it is stopped, and reports progress until then', async () => {
    const { placed } = placedRing(12, 1);
    const stop = new AbortController();
    const shares = [];
    const onProgress = ({ done, total }) => shares.push(done / total) && done / total >= 0.25 && stop.abort();
    const plan = await growForDiversity(placed, { links: 4, signal: stop.signal, onProgress });
    expect(plan.status).toBe('aborted');
    expect(plan.steps).toHaveLength(1);
    expect(plan.after.llpd).toBe(pathDiversity(plan.network).llpd);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(await growForDiversity(placed, { timeLimitSeconds: 0 })).toMatchObject({ status: 'time-limit', steps: [] });
  });

  it.each([
    { links: 0 },
    { links: 1.5 },
    { shortlist: NaN },
    { maxKm: -1 },
    { capacityMbps: 0 },
    { candidates: network(['n0', 'Z', 1, 1]) },
  ])('refuses bad option %#', async (options) => {
    await expect(growForDiversity(placedRing(6, 1).placed, options)).rejects.toThrow(InputError);
  });

  it('needs coordinates or candidates', async () => {
    await expect(growForDiversity(network(['A', 'B', 1, 1]))).rejects.toThrow('no coordinates');
  });
});

describe('growForDelay', () => {
  it.each([1, 2, 3])('adds the link that the link-based LP finds best, on ring %i', async (seed) => {
    const { placed, grown } = placedRing(10, seed);
    const { demands } = await scaleToLoad(placed, gravityDemands(placed, { seed }), 0.95);
    const totalMbps = demands.reduce((sum, { rateMbps }) => sum + rateMbps, 0);
    let least = Infinity;
    for (const each of grown) least = Math.min(least, (await linkLpLeastCost(each, demands)).cost / totalMbps);
    const { after, steps } = await growForDelay(placed, demands, { shortlist: Infinity });
    expect(after.meanDelayMs).toBeCloseTo(least, 5);
    expect(steps[0].exhaustive).toBe(true);
    expect(steps[0].measured).toBeLessThan(grown.length);
  });

  it('gives a path first, then room, and then saves delay', async () => {
    const given = network(['A', 'B', 1, 10], ['B', 'C', 50, 100], ['C', 'D', 50, 100], ['X', 'Y', 1, 10]);
    const candidates = network(['B', 'D', 1, 100], ['A', 'C', 90, 10], ['D', 'X', 70, 10]);
    const demands = [demand('A', 'B', 15), demand('B', 'D', 80), demand('D', 'Y', 1)];
    const plan = await growForDelay(given, demands, { candidates, links: 3 });
    expect(names(plan)).toEqual([['DX'], ['AC'], ['BD']]);
    expect(plan.before).toMatchObject({
      unroutedMbps: 1,
      maxUtilization: expect.closeTo(1.5),
      totalOverload: expect.closeTo(0.5),
    });
    expect(plan.after).toMatchObject({
      unroutedMbps: 0,
      totalOverload: 0,
      meanDelayMs: expect.closeTo((10 + 5 * 140 + 80 + 71) / 96, 5),
    });
  });

  it('shortlists a link that relieves the bottleneck', async () => {
    const { placed } = placedRing(12, 2);
    const { demands } = await scaleToLoad(placed, gravityDemands(placed), 1.15);
    const { before, after } = await growForDelay(placed, demands, { shortlist: 4 });
    expect(before.maxUtilization).toBeCloseTo(1.15, 5);
    expect(after.maxUtilization).toBeLessThan(1.1);
  });

  it('weighs demands by their flows', async () => {
    const given = network(['A', 'B', 5, 100], ['B', 'C', 5, 100], ['C', 'D', 5, 100]);
    const demands = [
      { ...demand('A', 'C', 50), flows: 1 },
      { ...demand('B', 'D', 1), flows: 3 },
    ];
    const plan = await growForDelay(given, demands, { candidates: network(['A', 'C', 2, 100], ['B', 'D', 2, 100]) });
    expect(names(plan)).toEqual([['BD']]);
    expect(plan.after.meanDelayMs).toBeCloseTo((10 + 3 * 2) / 4, 6);
  });
});

describe('upgradeForDelay', () => {
  const inSeries = () => network(['A', 'B', 1, 10], ['B', 'C', 1, 10], ['C', 'D', 1, 10], ['A', 'D', 9, 100]);

  it('finds links in a row that only pay off together', async () => {
    const plan = await upgradeForDelay(inSeries(), [demand('A', 'D', 20)]);
    expect(names(plan)).toEqual([['AB', 'BC', 'CD']]);
    expect(plan).toMatchObject({
      before: { meanDelayMs: expect.closeTo(6) },
      after: { meanDelayMs: expect.closeTo(3) },
    });
    expect(plan.network.getEdgeAttribute('C>B', 'capacityMbps')).toBe(20);
  });

  it('keeps to a given number of links', async () => {
    expect(await upgradeForDelay(inSeries(), [demand('A', 'D', 20)], { links: 2 })).toMatchObject({
      status: 'no-gain',
      steps: [],
    });
  });

  it('widens two cuts that each keep the traffic from fitting', async () => {
    const given = network(['A', 'B', 1, 10], ['B', 'C', 1, 100], ['C', 'D', 1, 10]);
    const plan = await upgradeForDelay(given, [demand('A', 'D', 15)], { links: 2, addedMbps: 40, headroom: 0.1 });
    expect(names(plan)).toEqual([['AB', 'CD']]);
    expect(plan.after).toMatchObject({ totalOverload: 0, maxUtilization: expect.closeTo(0.3) });
  });

  it.each([1, 2, 3])('does as well as the best of doubling each link in turn, on ring %i', async (seed) => {
    const { placed } = placedRing(10, seed);
    const { demands } = await scaleToLoad(placed, gravityDemands(placed, { seed }), 0.98);
    let least = Infinity;
    for (const { source, target, attributes } of placed.edgeEntries()) {
      const wider = placed.copy();
      addLink(wider, { source, target, capacityMbps: attributes.capacityMbps, delayMs: attributes.delayMs });
      least = Math.min(least, evaluateRouting(wider, await routeLeastDelay(wider, demands)).meanDelayMs);
    }
    expect((await upgradeForDelay(placed, demands, { links: 1 })).after.meanDelayMs).toBeCloseTo(least, 5);
  });
});

it('gives the same plans wherever the jobs run', async () => {
  const { placed } = placedRing(10, 4);
  const { demands } = await scaleToLoad(placed, gravityDemands(placed), 1.1);
  for (const plan of [
    (options) => growForDiversity(placed, options),
    (options) => growForDelay(placed, demands, options),
    async (options) => upgradeForDelay(placed, demands, { ...options, solver: await loadHighs() }),
  ]) {
    const { steps } = await plan({ links: 2, shortlist: 6 });
    expect(steps).not.toEqual([]);
    expect((await plan({ links: 2, shortlist: 6, executor: remote })).steps).toEqual(steps);
  }
});
