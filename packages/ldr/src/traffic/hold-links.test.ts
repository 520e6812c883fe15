import { createNetwork } from '@pathloom/routing-model';
import { compileNetwork } from '@pathloom/routing-model/compiled';
import { expect, it } from 'vitest';
import { holdLinks } from './hold-links.js';

const link = (source, target, delayMs) => ({ source, target, capacityMbps: 100, delayMs, oneWay: true });
const graph = compileNetwork(
  createNetwork({ links: [link('A', 'B', 1), link('A', 'B', 1), link('A', 'B', 2), link('B', 'C', 1)] }),
);
const [FIRST, TWIN, SLOW] = ['A>B', 'A>B#2', 'A>B#3'];
const via = (key, fraction = 1) => ({ links: [key, 'B>C'], fraction });
const hold = (rates, paths, before) => holdLinks(graph, [100, 100, 100, 1000], rates, paths, before);

it('undoes a swap between two full links', () => {
  const before = [[via(FIRST)], [via(TWIN)]];
  expect(hold([100, 100], before.toReversed(), before)).toEqual(before);
});

it('evens out the links when one no longer fits', () => {
  expect(hold([80, 40], [[via(TWIN)], [via(FIRST)]], [[via(FIRST)], [via(FIRST)]])).toEqual([
    [via(TWIN, 0.75), via(FIRST, 0.25)],
    [via(FIRST)],
  ]);
});

it('keeps an overload as even as the solver made it', () => {
  const even = [[via(FIRST, 0.5), via(TWIN, 0.5)]];
  expect(hold([300], even, [[via(FIRST)]])).toEqual(even);
});

it('leaves a move to a link of another delay, and an aggregate with no path', () => {
  expect(hold([10, 10], [[via(FIRST)], []], [[via(SLOW)], []])).toEqual([[via(FIRST)], []]);
});
