import fc from 'fast-check';
import { expect, it } from 'vitest';
import { grid } from '../../test/sample.js';
import { hopsFrom, indexGraph } from './graph.js';
import { packRoutes, unpackRoutes } from './route-codec.js';

const small = indexGraph(grid(3));
const [source, target] = ['Router 0', 'Router 1'];

it('gives back any paths, whole or broken', () => {
  const path = fc.array(fc.nat(small.ends.length - 1), { maxLength: 4 });
  const pairs = fc.array(fc.uniqueArray(path, { minLength: 1, maxLength: 3, selector: String }), {
    minLength: 1,
    maxLength: 9,
  });
  const fractions = [[1], [0.75, 0.25], [0.5, 0.3, 0.2]];
  fc.assert(
    fc.property(pairs, (all) => {
      const expected = all.map((paths, at) => ({
        rateMbps: at,
        paths: paths.map((links, rank) => ({ links, fraction: fractions[paths.length - 1][rank] })),
      }));
      const routes = expected.map((pair, at) => ({ source, target: `Router ${at}`, ...pair }));
      expect([...unpackRoutes(packRoutes(small, routes)[0], 0, small.ends)]).toEqual([...expected.entries()]);
    }),
    { seed: 1 },
  );
});

it('adds up the demands of a pair, and leaves out what names no node or link', () => {
  const route = (rateMbps: number, links: number[]) => ({ source, target, rateMbps, paths: [{ links, fraction: 1 }] });
  const routes = [route(1, [4, 6, 9]), route(2, [0]), route(1, [0]), route(9, [-1]), { ...route(9, [0]), target: '?' }];
  expect(unpackRoutes(packRoutes(small, routes)[0], 0, small.ends).get(1)).toEqual({
    rateMbps: 4,
    paths: [
      { links: [0], fraction: 0.75 },
      { links: [4, 6, 9], fraction: 0.25 },
    ],
  });
});

it('takes under 6 bytes for a pair', () => {
  const graph = indexGraph(grid(20));
  const hops = hopsFrom(graph, [0]);
  const pathTo = (node: number): number[] => {
    const link = graph.ends.findIndex(([from, to]) => to === node && hops[from] < hops[node]);
    return link < 0 ? [] : [...pathTo(graph.ends[link][0]), link];
  };
  const routes = graph.nodes.map(({ id }, node) => {
    return { source, target: id, rateMbps: 100 * Math.sin(node) ** 2, paths: [{ links: pathTo(node), fraction: 1 }] };
  });
  expect(packRoutes(graph, routes)[0].length / routes.length).toBeLessThan(6);
});
