import { createNetwork } from '@pathloom/routing-model';
import { expect, it } from 'vitest';
import { routingFaults } from './routing-faults.js';

const network = createNetwork({
  nodes: ['A', 'B', 'C', 'island'].map((id) => ({ id })),
  links: [
    { source: 'A', target: 'B', capacityMbps: 1, delayMs: 1 },
    { source: 'B', target: 'C', capacityMbps: 1, delayMs: 1 },
    { source: 'A', target: 'C', capacityMbps: 0, delayMs: 1 },
  ],
});
const [demand, stranded] = ['C', 'island'].map((target) => ({ source: 'A', target, rateMbps: 1 }));
const path = (links, fraction = 1) => ({ links: links.split(' '), fraction });
const sound = { demand, paths: [path('A>B B>C')] };
const faults = (routes, unrouted = [stranded]) => routingFaults(network, [demand, stranded], { routes, unrouted });

it('passes a sound routing', () => {
  expect(faults([sound])).toEqual([]);
});

it.each([
  ['unknown link', [path('A>Z')]],
  ['jumps', [path('B>C')]],
  ['is down', [path('A>C')]],
  ['loops', [path('A>B B>A A>B B>C')]],
  ['ends at', [path('A>B')]],
  ['add up to 0.5', [path('A>B B>C', 0.5)]],
  ['the fraction 0', [path('A>B B>C'), path('A>B', 0)]],
  ['twice', [path('A>B B>C', 0.5), path('A>B B>C', 0.5)]],
])('finds "%s"', (fault, paths) => {
  expect(faults([{ demand, paths }])).toEqual([expect.stringContaining(fault)]);
});

it('finds demands that are dropped, changed or wrongly called unrouted', () => {
  expect(faults([sound], [])).toEqual(['unrouted has 0 demands, not 1']);
  expect(faults([{ ...sound, demand: { ...demand, rateMbps: 2 } }])).toEqual([expect.stringContaining('routes[0]')]);
  expect(faults([], [demand, stranded])).toHaveLength(2);
});
