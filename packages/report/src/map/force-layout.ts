import { maxIndex, mean, sum } from 'd3-array';
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { type Graph, hopsFrom, type Point } from './graph.js';

const LINK_LENGTH = 30;

/** Positions from the links alone, wider than tall. d3-force seeds its own randomness, so they never vary. */
export function forceLayout(graph: Graph): Point[] {
  const bodies = sketch(graph).map(([x, y]) => ({ x: x * LINK_LENGTH, y: y * LINK_LENGTH }));
  const springs = graph.neighbours.flatMap((others, source) =>
    others.filter((target) => source < target).map((target) => ({ source, target })),
  );
  const ticks = Math.round(Math.min(300, Math.max(30, 150_000 / bodies.length)));
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force('links', forceLink(springs).distance(LINK_LENGTH).iterations(3))
    .force('charge', forceManyBody().strength(-80))
    .force('x', forceX().strength(0.02))
    .force('y', forceY().strength(0.02))
    .tick(ticks);
  return levelled(bodies.map(({ x, y }) => [x, y]));
}

/** Parts the points whose circles overlap, and leaves the others where they are. */
export function separate(points: Point[], radii: number[]): Point[] {
  const bodies = points.map(([x, y]) => ({ x, y }));
  forceSimulation(bodies)
    .stop()
    .velocityDecay(0.7)
    .force(
      'collide',
      forceCollide((_, at) => radii[at]),
    )
    .tick(40);
  return bodies.map(({ x, y }) => [x, y]);
}

/** FastMap on hop counts. Forces that start from it leave far fewer crossings than from a spiral. */
function sketch(graph: Graph): Point[] {
  const hops = (from: number): number[] => {
    const all = hopsFrom(graph, [from]);
    const farthest = all.reduce((most, count) => (count < Infinity ? Math.max(most, count) : most), 0);
    return all.map((count) => (count < Infinity ? count : farthest / 2));
  };
  const axis = (squares: (from: number) => number[]): number[] => {
    const first = squares(maxIndex(squares(maxIndex(graph.neighbours, (others) => others.length))));
    const far = maxIndex(first);
    const second = squares(far);
    return first.map((square, node) => (square - second[node]) / (2 * Math.sqrt(first[far]) || 1));
  };
  const xs = axis((from) => hops(from).map((count) => count ** 2));
  const ys = axis((from) => hops(from).map((count, node) => Math.max(0, count ** 2 - (xs[node] - xs[from]) ** 2)));
  return xs.map((x, node) => [x + 0.2 * Math.cos(node), ys[node] + 0.2 * Math.sin(node)]);
}

/** Turns the points so that their long axis is level. */
function levelled(points: Point[]): Point[] {
  const [midX, midY] = [0, 1].map((axis) => mean(points, (point) => point[axis]) ?? 0);
  const centred = points.map(([x, y]) => [x - midX, y - midY]);
  const covariance = sum(centred, ([x, y]) => x * y);
  const elongation = sum(centred, ([x, y]) => x * x - y * y);
  const angle = Math.atan2(2 * covariance, elongation) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return centred.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}
