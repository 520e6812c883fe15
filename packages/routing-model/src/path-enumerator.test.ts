import { allPaths } from '@pathloom/oracles';
import { randomNetworks, seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileNetwork } from './compile.js';
import { createNetwork } from './network.js';
import { PathEnumerator } from './path-enumerator.js';

const networks = randomNetworks({ nodes: 7, links: 9 });

it.each([
  ['delays', (delay) => delay],
  ['costs that are mostly 0', (delay) => (delay > 2 ? 1 : 0)],
  ['costs that forbid some links', (delay, link) => (link % 5 === 0 ? Infinity : delay)],
])('lists every loop-free path once, cheapest first, under %s', (_, costOf) => {
  fc.assert(
    fc.property(networks, (spec) => {
      const network = createNetwork(spec);
      const graph = compileNetwork(network);
      const costs = graph.delayMs.map(costOf);
      const total = (keys) => keys.reduce((sum, key) => sum + costs[graph.linkIndex.get(key)], 0);
      const enumerator = new PathEnumerator(graph, costs);
      graph.nodes.forEach((target, to) => {
        const expected = allPaths(network, graph.nodes[0], target).filter((keys) => total(keys) < Infinity);
        const listed = [...enumerator.paths(0, to)];
        const named = listed.map(({ links }) => links.map((link) => graph.links[link]));
        expect(named.map(String).sort()).toEqual(expected.map(String).sort());
        expect(listed.map(({ cost }) => cost)).toEqual(named.map(total));
        expect(listed.filter(({ cost }, i) => i > 0 && cost < listed[i - 1].cost - 1e-9)).toEqual([]);
      });
    }),
    seededRuns(150),
  );
});

it('gives the same paths when several pairs take turns, and when the caller changes them', () => {
  fc.assert(
    fc.property(networks, (spec) => {
      const graph = compileNetwork(createNetwork(spec));
      const pairs = graph.nodes.flatMap((_, node) => [
        [node, 0],
        [1, node],
      ]);
      const alone = pairs.map(([from, to]) => [...new PathEnumerator(graph, graph.delayMs).paths(from, to)]);
      const shared = new PathEnumerator(graph, graph.delayMs);
      const searches = pairs.map(([from, to]) => shared.paths(from, to));
      for (let rank = 0; rank < 6; rank++) {
        const next = searches.map((search) => search.next().value);
        expect(next).toEqual(alone.map((paths) => paths[rank]));
        for (const path of next) path?.links.fill(0);
      }
    }),
    seededRuns(50),
  );
});
