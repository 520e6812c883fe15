import { expect, it } from 'vitest';
import { InputError } from './input-error.js';
import { addLink, createNetwork, sharedRiskGroups } from './network.js';

const link = (source, target, more = {}) => ({ source, target, capacityMbps: 10, delayMs: 2, ...more });
const nodes = [{ id: 'A', latitude: 1, site: 'north' }, { id: 'B' }];

it('adds both directions of a link, each naming the other, unless it is one-way', () => {
  const network = createNetwork({ links: [link('A', 'B', { igpWeight: 3 }), link('B', 'C', { oneWay: true })] });
  expect(network.nodes()).toEqual(['A', 'B', 'C']);
  expect(network.mapEdges((key, attributes) => [key, attributes])).toEqual([
    ['A>B', { capacityMbps: 10, delayMs: 2, igpWeight: 3, reverse: 'B>A' }],
    ['B>A', { capacityMbps: 10, delayMs: 2, igpWeight: 3, reverse: 'A>B' }],
    ['B>C', { capacityMbps: 10, delayMs: 2 }],
  ]);
});

it('keeps the name, the attributes of nodes, and nodes with no link', () => {
  const network = createNetwork({ name: 'two', nodes, links: [] });
  expect(network.getAttribute('name')).toBe('two');
  expect(network.mapNodes((id, attributes) => ({ id, ...attributes }))).toEqual(nodes);
});

it('numbers parallel links, and finds a free key after one is dropped', () => {
  const network = createNetwork({ links: Array(20).fill(link('A', 'B', { oneWay: true })) });
  expect(network.edges()).toEqual(['A>B', ...Array.from({ length: 19 }, (_, i) => `A>B#${i + 2}`)]);
  network.dropEdge('A>B#8');
  expect(addLink(network, link('A', 'B'))).toEqual(['A>B#8', 'B>A']);
  expect(network.getEdgeAttribute('B>A', 'reverse')).toBe('A>B#8');
});

it('keeps links apart when the names of their ends run together', () => {
  const network = createNetwork({ links: [link('A>B', 'C'), link('A', 'B>C')] });
  expect(network.extremities('A>B>C')).toEqual(['A>B', 'C']);
  expect(network.extremities('A>B>C#2')).toEqual(['A', 'B>C']);
});

it('lists each link once in each of its risk groups', () => {
  const network = createNetwork({
    links: [
      link('A', 'B', { riskGroups: ['duct', 'duct'] }),
      link('B', 'C', { riskGroups: ['duct', 'bridge'], oneWay: true }),
      link('C', 'D'),
    ],
  });
  expect(Object.fromEntries(sharedRiskGroups(network))).toEqual({ duct: ['A>B', 'B>A', 'B>C'], bridge: ['B>C'] });
  network.getEdgeAttribute('A>B', 'riskGroups').push('tunnel');
  expect(sharedRiskGroups(network).get('tunnel')).toEqual(['A>B']);
});

it.each([
  ['unknown node "Z"', link('A', 'Z')],
  ['self-loop', link('A', 'A')],
  ['the capacity of', link('A', 'B', { capacityMbps: -1 })],
  ['the delay of', link('A', 'B', { delayMs: undefined })],
  ['the IGP weight of', link('A', 'B', { igpWeight: NaN })],
])('refuses a link, and adds nothing, with the message: %s', (message, bad) => {
  const network = createNetwork({ nodes, links: [] });
  expect(() => addLink(network, bad)).toThrow(InputError);
  expect(() => addLink(network, bad)).toThrow(message);
  expect(network.size).toBe(0);
});

it('refuses a node that is listed twice', () => {
  expect(() => createNetwork({ nodes: [...nodes, { id: 'A' }], links: [] })).toThrow('"A" is listed twice');
});
