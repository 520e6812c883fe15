import { describe, expect, it } from 'vitest';
import { InputError } from './input-error.js';
import { createNetwork } from './network.js';
import { kShortestPaths, shortestPath } from './shortest-paths.js';

const link = (source, target, delayMs, capacityMbps = 1) => ({ source, target, delayMs, capacityMbps, oneWay: true });
const network = createNetwork({
  links: [link('A', 'B', 1), link('B', 'C', 1), link('B', 'C', 2), link('A', 'C', 5), link('C', 'A', 1, 0)],
});

describe.each([
  ['shortestPath', shortestPath],
  ['kShortestPaths', (network, from, to, options?) => kShortestPaths(network, from, to, 1, options)[0] ?? null],
])('%s', (_, find) => {
  it('goes by delay', () => {
    expect(find(network, 'A', 'C')).toEqual({ nodes: ['A', 'B', 'C'], links: ['A>B', 'B>C'], delayMs: 2, cost: 2 });
  });

  it('goes by another cost, and still states the delay', () => {
    const linkCost = (_, key) => (key === 'A>C' ? 3 : 2);
    expect(find(network, 'A', 'C', { linkCost })).toEqual({ nodes: ['A', 'C'], links: ['A>C'], delayMs: 5, cost: 3 });
  });

  it('needs no link from a node to itself', () => {
    expect(find(network, 'A', 'A')).toEqual({ nodes: ['A'], links: [], delayMs: 0, cost: 0 });
  });

  it('takes no link backwards, and none that is down', () => {
    expect(find(network, 'C', 'A')).toBeNull();
  });

  it('refuses unknown nodes and negative costs', () => {
    expect(() => find(network, 'Z', 'A')).toThrow(InputError);
    expect(() => find(network, 'A', 'Z')).toThrow(InputError);
    expect(() => find(network, 'A', 'C', { linkCost: () => -1 })).toThrow('the cost of link "A>B" is -1');
  });
});

it('stops at k paths or when there are no more, and counts parallel links apart', () => {
  const list = (k) => kShortestPaths(network, 'A', 'C', k).map(({ links }) => links.join(' '));
  expect(list(2)).toEqual(['A>B B>C', 'A>B B>C#2']);
  expect(list(9)).toEqual(['A>B B>C', 'A>B B>C#2', 'A>C']);
});

it.each([0, 1.5, NaN, Infinity])('refuses k = %d', (k) => {
  expect(() => kShortestPaths(network, 'A', 'C', k)).toThrow(InputError);
});
