import { describe, expect, it } from 'vitest';
import { addLink, createNetwork } from './network.js';
import { shortestPath } from './shortest-paths.js';

const link = (source, target) => ({ source, target, capacityMbps: 1, delayMs: 1 });
const builtIns = () => [Object, Object.prototype, Object.prototype.toString].map(Object.getOwnPropertyNames);
const pristine = builtIns();

describe.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])('a node named %s', (name) => {
  const links = [link('A', name), link('A', name), link(name, 'B')];
  const relink = (network) => {
    for (const spec of links) addLink(network, spec);
    return network;
  };

  it.each([
    ['a new network', (network) => network],
    ['a copy', (network) => network.copy()],
    ['a copy of a copy', (network) => network.copy().copy()],
    ['an empty copy', (network) => relink(network.emptyCopy())],
    ['an import', (network) => network.nullCopy().import(JSON.parse(JSON.stringify(network)))],
    ['a network whose links were cleared', (network) => (network.clearEdges(), relink(network))],
  ])('is like any other in %s', (_, derive) => {
    const network = derive(createNetwork({ links }));
    expect(network.outNeighbors('A')).toEqual([name]);
    expect(network.neighbors(name).sort()).toEqual(['A', 'B']);
    expect(network.outEdges('A', name).sort()).toEqual([`A>${name}`, `A>${name}#2`]);
    expect(shortestPath(network, 'A', 'B').nodes).toEqual(['A', name, 'B']);

    network.addNode('C');
    expect(['A', 'C', 'Z'].map((from) => network.hasDirectedEdge(from, name))).toEqual([true, false, false]);
    expect([network.hasEdge('A', name), network.hasEdge('A', 'B')]).toEqual([true, false]);
    expect(network.areNeighbors('C', name)).toBe(false);
    network.dropNode(name);
    expect([network.size, network.neighbors('A')]).toEqual([0, []]);
    expect(builtIns()).toEqual(pristine);
  });
});

it('makes copies that keep the name and the ban on self-loops, and share no attributes', () => {
  const network = createNetwork({ name: 'first', links: [link('A', 'B')] });
  const copy = network.copy();
  expect(copy.export()).toEqual(network.export());
  copy.setAttribute('name', 'second');
  copy.setEdgeAttribute('A>B', 'capacityMbps', 0);
  expect([network.getAttribute('name'), network.getEdgeAttribute('A>B', 'capacityMbps')]).toEqual(['first', 1]);
});
