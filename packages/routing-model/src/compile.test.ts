import { randomProblems, seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { MultiGraph } from 'graphology';
import { expect, it } from 'vitest';
import { compileDemands, compileNetwork, reverseNetwork } from './compile.js';
import { InputError } from './input-error.js';
import { createNetwork } from './network.js';

const listAt = (graph, { starts, links }, node) =>
  [...links.subarray(starts[node], starts[node + 1])].map((link) => graph.links[link]);
const pair = () => createNetwork({ links: [{ source: 'A', target: 'B', capacityMbps: 1, delayMs: 1 }] });

it('lists the working links at each node, widest first, in both directions', () => {
  fc.assert(
    fc.property(randomProblems(), (spec) => {
      const network = createNetwork(spec);
      const graph = compileNetwork(network);
      const capacity = (link) => network.getEdgeAttribute(link, 'capacityMbps');
      const working = network.filterEdges((link) => capacity(link) > 0).sort((a, b) => capacity(b) - capacity(a));
      graph.nodes.forEach((name, node) => {
        const entering = working.filter((link) => network.target(link) === name);
        expect(listAt(graph, graph.outgoing, node)).toEqual(working.filter((link) => network.source(link) === name));
        expect(listAt(graph, graph.incoming, node)).toEqual(entering);
        expect(listAt(graph, reverseNetwork(graph).outgoing, node)).toEqual(entering);
      });
    }),
    seededRuns(100),
  );
});

it('groups demands by source and keeps their order', () => {
  fc.assert(
    fc.property(randomProblems(), ({ demands, ...spec }) => {
      const graph = compileNetwork(createNetwork(spec));
      const { sources, targets, ratesMbps, starts, bySource } = compileDemands(graph, demands);
      graph.nodes.forEach((name, node) => {
        const leaving = [...bySource.subarray(starts[node], starts[node + 1])].map((i) => ({
          source: graph.nodes[sources[i]],
          target: graph.nodes[targets[i]],
          rateMbps: ratesMbps[i],
        }));
        expect(leaving).toEqual(demands.filter(({ source }) => source === name));
      });
    }),
    seededRuns(100),
  );
});

it.each([
  ['capacityMbps', undefined],
  ['capacityMbps', Infinity],
  ['delayMs', -1],
  ['delayMs', '3'],
])('refuses a link whose %s has been set to %o', (name, value) => {
  const network = pair();
  network.setEdgeAttribute('B>A', name, value);
  expect(() => compileNetwork(network)).toThrow(`${name} of link "B>A"`);
});

it('skips the self-loops of a graph made elsewhere, and refuses its undirected edges', () => {
  const network = new MultiGraph();
  network.mergeDirectedEdge('A', 'A', { capacityMbps: 1, delayMs: 1 });
  expect(compileNetwork(network).outgoing.links).toHaveLength(0);
  network.mergeUndirectedEdge('A', 'B', { capacityMbps: 1, delayMs: 1 });
  expect(() => compileNetwork(network)).toThrow('is undirected');
});

it.each([{ source: 'Z' }, { target: 'Z' }, { rateMbps: -1 }, { rateMbps: NaN }, { flows: -1 }, { flows: null }])(
  'refuses a demand with %o',
  (fault) => {
    const demands = [{ source: 'A', target: 'B', rateMbps: 1, ...fault }];
    expect(() => compileDemands(compileNetwork(pair()), demands)).toThrow(InputError);
  },
);
