import { expect, it } from 'vitest';
import { createNetwork } from './network.js';
import { pathNodes } from './routing.js';

it('names the nodes of a path, both ends included', () => {
  const network = createNetwork({
    links: ['AB', 'BC'].map(([source, target]) => ({ source, target, capacityMbps: 1, delayMs: 1 })),
  });
  expect(pathNodes(network, ['C>B', 'B>A'])).toEqual(['C', 'B', 'A']);
  expect(pathNodes(network, [])).toEqual([]);
});
