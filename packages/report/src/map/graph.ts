import type { MapSection } from '../model.js';

/** Right and down, in the units of the drawing. */
export type Point = [number, number];

/** The width of every map's drawing. On a wide screen, a unit is about a pixel. */
export const WIDTH = 1000;

/** A map's network, with nodes by position. */
export interface Graph {
  nodes: MapSection['nodes'];
  places: Map<string, number>;
  /** The source and target of each link. */
  ends: [number, number][];
  neighbours: number[][];
}

/** Numbers the nodes. A repeated node counts once, and one that only a link names is added. */
export function indexGraph({ nodes: listed, links }: MapSection): Graph {
  const nodes: Graph['nodes'] = [];
  const places = new Map<string, number>();
  const place = (node: Graph['nodes'][number]): number => {
    const at = places.get(node.id) ?? nodes.push(node) - 1;
    places.set(node.id, at);
    return at;
  };
  listed.forEach(place);
  const ends = links.map(({ source, target }): [number, number] => [place({ id: source }), place({ id: target })]);
  const adjacent = nodes.map(() => new Set<number>());
  for (const [source, target] of ends) {
    if (source === target) continue;
    adjacent[source].add(target);
    adjacent[target].add(source);
  }
  return { nodes, places, ends, neighbours: adjacent.map((others) => [...others]) };
}

/** How many links each node is from the nearest of `starts`. */
export function hopsFrom({ neighbours }: Graph, starts: number[]): number[] {
  const hops = neighbours.map(() => Infinity);
  const queue = [...starts];
  for (const start of starts) hops[start] = 0;
  for (const node of queue) {
    for (const next of neighbours[node]) {
      if (hops[next] !== Infinity) continue;
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  return hops;
}
