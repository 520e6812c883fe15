import { allPaths } from '@pathloom/oracles';
import { randomNetworks, seededRuns } from '@pathloom/oracles/arbitraries';
import { createNetwork, createRandom, InputError } from '@pathloom/routing-model';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pathDiversity } from './index.js';

const network = (...links) =>
  createNetwork({
    links: links.map(([source, target, delayMs, capacityMbps = 10]) => ({ source, target, delayMs, capacityMbps })),
  });
const apaOf = ({ pairs }, from, to) => pairs.find(({ source, target }) => source === from && target === to).apa;

/** One link for each ordered pair, with delays in whole hundredths of a ms. */
function merged(original) {
  const links = original.nodes().flatMap((source) =>
    original.nodes().flatMap((target) => {
      const all = original.mapOutEdges(source, target, (_, link) => link).filter((link) => link.capacityMbps > 0);
      const capacityMbps = all.reduce((sum, link) => sum + link.capacityMbps, 0);
      const delayMs = Math.round(100 * Math.min(...all.map((link) => link.delayMs)));
      return all.length > 0 ? [{ source, target, capacityMbps, delayMs, oneWay: true }] : [];
    }),
  );
  return createNetwork({ nodes: original.mapNodes((id) => ({ id })), links });
}

/** The definition, by listing every path and every cut. */
function bruteForce(original, stretchTenths) {
  const graph = merged(original);
  const nodes = graph.nodes();
  const delay = (path) => path.reduce((sum, link) => sum + graph.getEdgeAttribute(link, 'delayMs'), 0);
  const capacity = (link) => graph.getEdgeAttribute(link, 'capacityMbps');
  const spelling = (path) => path.map((link) => nodes.indexOf(graph.target(link))).join('');
  const minCut = (links, source, target) => {
    let least = Infinity;
    for (let side = 0; side < 2 ** nodes.length; side++) {
      const inside = (node) => (side >> nodes.indexOf(node)) & 1;
      if (!inside(source) || inside(target)) continue;
      const crossing = links.filter((link) => inside(graph.source(link)) && !inside(graph.target(link)));
      least = Math.min(
        least,
        crossing.reduce((sum, link) => sum + capacity(link), 0),
      );
    }
    return least;
  };
  const links = new Map(
    graph.mapEdges((key, _, source, target) => [key, { source, target, crossingPairs: 0, blockedPairs: 0 }]),
  );
  const pair = (source, target) => {
    const paths = allPaths(graph, source, target);
    const [best] = paths.sort(
      (a, b) => delay(a) - delay(b) || a.length - b.length || spelling(a).localeCompare(spelling(b)),
    );
    if (!best) return { source, target, apa: 0, hops: 0, delayMs: null };
    const near = paths.filter((path) => 10 * delay(path) <= stretchTenths * delay(best));
    const avoidable = best.filter((link) => {
      const used = new Set(near.filter((path) => !path.includes(link)).flat());
      const viable = minCut([...used], source, target) >= Math.min(...best.map(capacity));
      links.get(link).crossingPairs++;
      if (!viable) links.get(link).blockedPairs++;
      return viable;
    });
    return { source, target, apa: avoidable.length / best.length, hops: best.length, delayMs: delay(best) / 100 };
  };
  const pairs = nodes.flatMap((source) =>
    nodes.filter((node) => node !== source).map((target) => pair(source, target)),
  );
  return { pairs, links: [...links.values()] };
}

describe('pathDiversity', () => {
  it('agrees with listing every path and every cut', () => {
    const inputs = [randomNetworks({ nodes: 7, links: 12 }), fc.constantFrom(10, 14, 20, 40)] as const;
    const property = fc.property(...inputs, (spec, tenths) => {
      const expected = bruteForce(createNetwork(spec), tenths);
      const { llpd, pairs, links, undecided } = pathDiversity(createNetwork(spec), { stretchLimit: tenths / 10 });
      expect(pairs).toEqual(expected.pairs);
      expect(links).toHaveLength(expected.links.length);
      expect(links).toEqual(expect.arrayContaining(expected.links.map((link) => expect.objectContaining(link))));
      expect(llpd).toBe(expected.pairs.filter(({ apa }) => apa >= 0.7).length / pairs.length);
      expect(undecided).toBe(0);
    });
    fc.assert(property, seededRuns(300));
  });

  it('takes a detour exactly at the limit, whatever the rounding', () => {
    const triangle = (last) => pathDiversity(network(['A', 'B', 1.5], ['A', 'C', 1.3], ['C', 'B', last]));
    expect(apaOf(triangle(0.8), 'A', 'B')).toBe(1);
    expect(apaOf(triangle(0.800001), 'A', 'B')).toBe(0);
  });

  it('breaks a tie that rounding hides by the fewest hops', () => {
    const { pairs } = pathDiversity(network(['A', 'B', 0.8], ['A', 'C', 0.1], ['C', 'B', 0.7]));
    expect(pairs[0]).toMatchObject({ target: 'B', hops: 1 });
  });

  it('adds up narrow detours', () => {
    const detour = (via, capacity) => [
      ['A', via, 6, capacity],
      [via, 'B', 6, capacity],
    ];
    const apa = (capacity) =>
      apaOf(pathDiversity(network(['A', 'B', 10], ...detour('C', 5), ...detour('D', capacity))), 'A', 'B');
    expect([apa(5), apa(4.9)]).toEqual([1, 0]);
  });

  it('does not count capacity that only a looping walk can use', () => {
    // S>X>P>Q>T would add the capacity that is lacking, but takes 15 ms. X>P>Q is within 14 ms only by going back to X.
    const links = [
      ['S', 'T', 10, 10],
      ['S', 'X', 1, 10],
      ['X', 'T', 10, 5],
      ['X', 'P', 1, 10],
      ['P', 'Q', 1, 10],
      ['Q', 'X', 1, 10],
      ['Q', 'T', 12, 10],
      ['S', 'Q', 2, 1],
    ];
    const looping = createNetwork({
      links: links.map(([source, target, delayMs, capacityMbps]) => ({
        source,
        target,
        delayMs,
        capacityMbps,
        oneWay: true,
      })),
    });
    expect(apaOf(pathDiversity(looping), 'S', 'T')).toBe(0);
    expect(apaOf(pathDiversity(looping, { stretchLimit: 1.5 }), 'S', 'T')).toBe(1);
  });

  it('settles a grid of mixed capacities, whose paths are too many to list', () => {
    const random = createRandom(1);
    const links = [...Array(100).keys()].flatMap((node) =>
      [...(node % 10 < 9 ? [node + 1] : []), ...(node < 90 ? [node + 10] : [])].map((next) => [
        `${node}`,
        `${next}`,
        1,
        1 + Math.floor(100 * random()),
      ]),
    );
    expect(pathDiversity(network(...links)).undecided).toBe(0);
  });

  it('gives 0 for a network with no pairs', () => {
    expect(pathDiversity(createNetwork({ nodes: [{ id: 'A' }], links: [] }))).toEqual({
      llpd: 0,
      pairs: [],
      links: [],
      undecided: 0,
    });
  });

  it.each([{ stretchLimit: 0.4 }, { stretchLimit: NaN }, { apaThreshold: 0 }, { apaThreshold: 70 }])(
    'refuses %o',
    (options) => {
      expect(() => pathDiversity(network(['A', 'B', 1]), options)).toThrow(InputError);
    },
  );
});
