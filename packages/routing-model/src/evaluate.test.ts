import { expect, it } from 'vitest';
import { evaluateRouting } from './evaluate.js';
import { InputError } from './input-error.js';
import { createNetwork } from './network.js';

const link = (source, target, capacityMbps, delayMs) => ({ source, target, capacityMbps, delayMs, oneWay: true });
const network = createNetwork({
  links: [
    link('A', 'B', 10, 1),
    link('A', 'C', 20, 2),
    link('C', 'B', 40, 3),
    link('B', 'D', 0, 1),
    link('B', 'E', 9, 0),
  ],
});
const route = ([source, target], rateMbps, shares, flows?) => ({
  demand: { source, target, rateMbps, flows },
  paths: Object.entries(shares).map(([links, fraction]) => ({ links: links.split(' ').filter(Boolean), fraction })),
});
const evaluate = (...routes) => evaluateRouting(network, { routes, unrouted: [] });

it('works out every figure of a split routing', () => {
  const { links, ...figures } = evaluateRouting(network, {
    routes: [route('CB', 4, { 'C>B': 1 }), route('AB', 16, { 'A>B': 0.5, 'A>C C>B': 0.5 })],
    unrouted: [{ source: 'A', target: 'D', rateMbps: 7 }],
  });
  expect(figures).toEqual({
    meanDelayMs: (4 * 3 + 8 * 1 + 8 * 5) / 20,
    shortestMeanDelayMs: (4 * 3 + 16 * 1) / 20,
    stretch: 60 / 28,
    maxStretch: 5,
    maxUtilization: 0.8,
    overloadedLinks: [],
    congestedFraction: 0,
    routedMbps: 20,
    unroutedMbps: 7,
    pathCount: 3,
    splitDemands: 1,
  });
  expect(links.map(({ utilization }) => utilization)).toEqual([0.8, 0.4, 0.3, 0, 0]);
  expect(links[2]).toEqual({
    link: 'C>B',
    source: 'C',
    target: 'B',
    capacityMbps: 40,
    delayMs: 3,
    loadMbps: 12,
    utilization: 0.3,
  });
});

it('weighs stretch by flows, and mean delay by rate', () => {
  const metrics = evaluate(route('AB', 1, { 'A>C C>B': 1 }, 9), route('AB', 3, { 'A>B': 1 }, 1));
  expect(metrics).toMatchObject({ meanDelayMs: 2, stretch: 4.6 });
});

it('lists overloaded links worst first, and counts the demands with traffic on them', () => {
  const metrics = evaluate(
    route('AB', 11, { 'A>B': 1 }),
    route('AC', 30, { 'A>C': 1 }),
    route('CB', 1, { 'C>B': 1 }),
    route('AB', 0, { 'A>B': 1 }),
  );
  expect(metrics).toMatchObject({ overloadedLinks: ['A>C', 'A>B'], maxUtilization: 1.5, congestedFraction: 2 / 3 });
});

it('forgives rounding at a full link, and no more', () => {
  expect(evaluate(route('AB', 10.000001, { 'A>B': 1 })).overloadedLinks).toEqual([]);
  expect(evaluate(route('AB', 10.0001, { 'A>B': 1 })).overloadedLinks).toEqual(['A>B']);
});

it('leaves unused paths, idle demands and pairs 0 ms apart out of the largest stretch', () => {
  const metrics = evaluate(
    route('AB', 1, { 'A>B': 1, 'A>C C>B': 0 }),
    route('AB', 0, { 'A>C C>B': 1 }),
    route('BE', 1, { 'B>E': 1 }),
    route('AA', 1, { '': 1 }),
  );
  expect(metrics.maxStretch).toBe(1);
});

it('gives finite figures for no traffic', () => {
  expect(evaluate()).toMatchObject({ meanDelayMs: 0, stretch: 1, maxUtilization: 0, congestedFraction: 0 });
});

it.each([
  ['uses the unknown link "A>Z"', route('AB', 1, { 'A>Z': 1 })],
  ['jumps from "A" to link "C>B"', route('AB', 1, { 'C>B': 1 })],
  ['ends at "C"', route('AB', 1, { 'A>C': 1 })],
  ['has no capacity', route('BD', 1, { 'B>D': 1 })],
  ['add up to 0.5', route('AB', 1, { 'A>B': 0.5 })],
  ['add up to 0', route('AB', 1, {})],
  ['has the fraction -1', route('AB', 1, { 'A>B': 2, 'A>C C>B': -1 })],
  ['has the fraction NaN', route('AB', 1, { 'A>B': NaN })],
  ['no node "Z"', route('AZ', 1, {})],
])('refuses a route with the message: %s', (message, broken) => {
  expect(() => evaluate(broken)).toThrow(InputError);
  expect(() => evaluate(broken)).toThrow(message);
});
