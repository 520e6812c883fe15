import { allPairsCosts, allPaths } from '@pathloom/oracles';
import { randomNetworks, seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileNetwork } from './compile.js';
import { createNetwork } from './network.js';
import { ShortestPathTree } from './shortest-path-tree.js';

it('agrees with Floyd-Warshall from each source in turn, and lists nodes nearest first', () => {
  const linkCost = ({ delayMs, capacityMbps }) => (capacityMbps % 7 === 2 ? Infinity : delayMs);
  fc.assert(
    fc.property(randomNetworks({ nodes: 20, links: 40 }), (spec) => {
      const network = createNetwork(spec);
      const graph = compileNetwork(network);
      const costs = Float64Array.from(network.mapEdges((_, attributes) => linkCost(attributes)));
      const shortest = allPairsCosts(network, linkCost);
      const tree = new ShortestPathTree(graph);
      graph.nodes.forEach((source, from) => {
        const { distance, parentLink, order, size } = tree.grow(from, costs);
        expect([...distance]).toEqual(graph.nodes.map((target) => expect.closeTo(shortest(source, target), 9)));
        expect([...parentLink].map((link) => link < 0)).toEqual(
          [...distance].map((d, to) => to === from || d === Infinity),
        );
        expect([...order.subarray(0, size)].map((node) => distance[node])).toEqual(
          [...distance.toSorted()].filter(Number.isFinite),
        );
      });
    }),
    seededRuns(60),
  );
});

it('breaks ties by hops, then by node numbers, then by width', () => {
  const compare = (a, b) => a.map((value, i) => value - b[i]).find((difference) => difference !== 0) ?? 0;
  fc.assert(
    fc.property(randomNetworks({ nodes: 8, links: 8 }), (spec) => {
      const network = createNetwork(spec);
      const graph = compileNetwork(network);
      // Whole numbers, so that equal costs are equal exactly.
      const costs = graph.delayMs.map((delay) => Math.ceil(delay) % 3);
      const rank = (links) => [
        links.reduce((sum, link) => sum + costs[link], 0),
        links.length,
        ...links.map((link) => graph.head[link]),
        ...links.map((link) => -graph.capacityMbps[link]),
      ];
      const tree = new ShortestPathTree(graph).grow(0, costs);
      for (const to of tree.order.subarray(0, tree.size)) {
        const paths = allPaths(network, graph.nodes[0], graph.nodes[to]);
        const ranks = paths.map((keys) => rank(keys.map((key) => graph.linkIndex.get(key))));
        expect(rank(tree.linksTo(to))).toEqual(ranks.sort(compare)[0]);
      }
    }),
    seededRuns(400),
  );
});
