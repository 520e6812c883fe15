import { createNetwork, evaluateRouting, InputError } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { replay, routeWithAutoHeadroom } from './index.js';

const link = (source, target, capacityMbps, delayMs) => ({ source, target, capacityMbps, delayMs, oneWay: true });
const detour = createNetwork({
  nodes: ['A', 'B', 'C', 'Island'].map((id) => ({ id })),
  links: [link('A', 'B', 100, 1), link('A', 'C', 1000, 2), link('C', 'B', 1000, 3)],
});
const single = createNetwork({ links: [link('A', 'B', 100, 1), link('B', 'A', 100, 1)] });
const seriesOf = (minutes, ...rates) => ({
  stepMs: 100,
  aggregates: rates.map((rate) => ({
    source: 'A',
    target: 'B',
    ratesMbps: Float32Array.from({ length: 600 * minutes }, (_, at) => rate(at)),
  })),
});
const steady = () => 60;
const bursty = (at) => (at % 50 < 5 ? 110 : 10);
const directShare = ({ paths }) => paths.find(({ links }) => links.length === 1)?.fraction ?? 0;

describe('routeWithAutoHeadroom', () => {
  it('raises and moves the bursty aggregate alone, and only as far as it must', async () => {
    const result = await routeWithAutoHeadroom(detour, seriesOf(1, steady, bursty));
    expect(result).toMatchObject({ status: 'fits', failingLinks: [] });
    expect(result.reservedMbps[0]).toBeCloseTo(66, 6);
    expect(result.reservedMbps[1]).toBeGreaterThan(22);
    expect(result.routes.map(({ demand }) => demand.rateMbps)).toEqual([expect.closeTo(66, 6), expect.closeTo(22, 6)]);
    // The steady 60 leave 40 for bursts of 110.
    expect(result.routes.map(directShare)).toEqual([1, expect.closeTo(40 / 110, 1.5)]);
  });

  it('keeps the means within capacity where the bursts cannot fit', async () => {
    const network = createNetwork({ links: [link('A', 'B', 100, 1), link('A', 'C', 100, 2), link('C', 'B', 100, 3)] });
    const series = seriesOf(
      1,
      () => 125,
      (at) => (at % 50 < 5 ? 300 : 20),
    );
    series.aggregates[1].source = 'C';
    const result = await routeWithAutoHeadroom(network, series);
    expect(result.status).toBe('overloaded');
    expect(evaluateRouting(network, result).maxUtilization).toBeLessThan(1.02);
  });

  it('needs one round when everything fits, and names the link when nothing does', async () => {
    expect(await routeWithAutoHeadroom(single, seriesOf(1, steady))).toMatchObject({ status: 'fits', rounds: 1 });
    expect(await routeWithAutoHeadroom(single, seriesOf(1, steady, bursty))).toMatchObject({
      status: 'overloaded',
      failingLinks: ['A>B'],
    });
  });
});

describe('replay', () => {
  it('carries a queue into the next minute, and counts used links apart', async () => {
    // 150 for the last two steps of a minute queue 100 ms, which 50 then drains in two steps.
    const { auto, minutes, leastFixed, searched } = await replay(
      single,
      seriesOf(4, (at) => (at === 1198 || at === 1199 ? 150 : 50)),
    );
    expect(auto.minutes.map(({ worstQueueMs }) => worstQueueMs)).toEqual([100, 100, 0]);
    expect(auto.withinLimit).toBeCloseTo(4 / 6, 12);
    expect(auto.usedWithinLimit).toBeCloseTo(1 / 3, 12);
    expect(auto.meanQueueMs).toBeCloseTo((150 * (25 + 75) + 50 * (75 + 25)) / (1800 * 50 + 200), 9);
    expect([minutes, auto.meetsTarget, leastFixed, searched]).toEqual([3, false, [], true]);
  });

  it('does not see a surge coming, and moves traffic after it', async () => {
    const { auto, fixed, b4 } = await replay(
      detour,
      seriesOf(4, (at) => (at < 1200 ? 50 : 200)),
      { search: false },
    );
    expect(auto.minutes.slice(0, 2).map(({ meanDelayMs }) => meanDelayMs)).toEqual([1, 1]);
    expect(auto.minutes[1].worstQueueMs).toBeCloseTo(60_000, 6);
    // 90 of the predicted 220 stay on the direct link.
    for (const run of [fixed, b4]) expect(run.minutes[2].movedFraction).toBeCloseTo(130 / 220, 6);
  });

  it('has less delay than the least fixed headroom, which it finds with and without the predictor', async () => {
    const network = createNetwork({
      links: [
        ['A', 'B', 100, 1],
        ['A', 'C', 1000, 2],
        ['C', 'B', 1000, 3],
      ].flatMap(([a, b, ...rest]) => [link(a, b, ...rest), link(b, a, ...rest)]),
    });
    const series = seriesOf(3, bursty);
    series.aggregates.push({ source: 'B', target: 'A', ratesMbps: new Float32Array(1800).fill(80) });
    const { auto, leastFixed } = await replay(network, series);
    // Five steps at 102 queue 10 ms, so 102 / 110 of the mean of 20, or of the predicted 22, may go direct.
    expect(leastFixed.map(({ headroom, predictor }) => [headroom, predictor]).sort()).toEqual([
      [0.7975, true],
      [0.815, false],
    ]);
    expect(auto.meetsTarget).toBe(true);
    expect(auto.meanDelayMs).toBeLessThan(leastFixed[0].meanDelayMs / 2);
  });

  it('does not swap traffic between parallel links', async () => {
    const twins = createNetwork({ links: [link('A', 'B', 100, 1), link('A', 'B', 100, 1)] });
    // The total falls until it would fit on either link alone.
    const { auto, fixed } = await replay(
      twins,
      seriesOf(
        20,
        (at) => (at < 600 ? 50 : 30),
        (at) => (at < 600 ? 45 : 30),
      ),
      { search: false },
    );
    expect([auto.movedFraction, fixed.movedFraction]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
  });

  it('reports traffic with no path, and takes a long step as its period', async () => {
    const aggregates = [
      ['B', 0, 5, 5],
      ['Island', 3, 3, 3],
    ].map(([target, ...rates]) => ({ source: 'A', target, ratesMbps: Float32Array.from(rates) }));
    const result = await replay(detour, { stepMs: 300_000, aggregates });
    expect(result).toMatchObject({
      minutes: 2,
      periodMs: 300_000,
      auto: { unroutedMbps: 3 },
      b4: { unroutedMbps: 3, meanDelayMs: 1 },
    });
  });

  it('keeps the minutes done when it is stopped', async () => {
    const stop = new AbortController();
    const result = await replay(detour, seriesOf(4, steady), { signal: stop.signal, onProgress: () => stop.abort() });
    expect(result).toMatchObject({
      status: 'aborted',
      minutes: 1,
      searched: false,
      b4: { minutes: [{ meanDelayMs: 1 }] },
    });
    expect(await replay(detour, seriesOf(2, steady), { timeLimitSeconds: 0 })).toMatchObject({
      status: 'time-limit',
      minutes: 0,
    });
  });

  it.each([
    [1, {}],
    [2, { headroom: 1 }],
    [2, { target: 1.5 }],
    [2, { maxQueueMs: -1 }],
  ])('refuses %d minutes with %o', async (minutes, options) => {
    await expect(replay(detour, seriesOf(minutes, steady), options)).rejects.toThrow(InputError);
  });
});
