import { extent, max } from 'd3-array';
import type { GeoProjection } from 'd3-geo';
import { forceLayout, separate } from './force-layout.js';
import { chooseProjection, estimatePositions, type Position, positionOf } from './globe.js';
import { type Graph, type Point, WIDTH } from './graph.js';

/** Where everything on a map goes. */
export interface Layout {
  points: Point[];
  height: number;
  /** Of each node, by its size. The more nodes, the smaller they all are. */
  radii: number[];
  /** Present on a geographic map. */
  projection?: GeoProjection;
  /** The width of the world, where a link may leave by one edge and return by the other. */
  worldWidth: number;
  /** The nodes that are on a geographic map without coordinates of their own. */
  estimated: Set<number>;
}

const MARGIN = 44;
const [LEAST_HEIGHT, MOST_HEIGHT] = [400, 720];
/** In pixels to the radian. Any closer, and coasts at 1:50 million would mislead. */
const MOST_COAST_SCALE = 40_000;

/** A geographic layout if at least half the nodes have coordinates, not all alike, and a force layout if not. */
export function layOut(graph: Graph): Layout {
  const known = graph.nodes.map(positionOf);
  const located = known.filter((at) => at !== undefined);

  const geographic = 2 * located.length >= known.length && new Set(located.map(String)).size > 1;
  const layout = geographic ? onGlobe(graph, known) : byForces(graph);
  const largest = layout.worldWidth < Infinity ? 3.5 : 5;
  const radius = Math.max(1.8, Math.min(largest, 36 / Math.sqrt(known.length)));
  const sizes = graph.nodes.map(({ size = 0 }) => (size > 0 && size < Infinity ? size : 0));
  const most = max(sizes) ?? 0;
  const radii = sizes.map((size) => radius * (most > 0 ? Math.max(0.6, 2.6 * Math.sqrt(size / most)) : 1));
  const room = radii.map((own) => own + radius / 2);
  return { ...layout, radii, points: separate(layout.points, room) };
}

function byForces(graph: Graph): Omit<Layout, 'radii'> {
  const raw = forceLayout(graph);
  const { move, height } = fit(raw, Math.min(MOST_HEIGHT, 300 + 12 * raw.length));
  return { points: raw.map(move), height, worldWidth: Infinity, estimated: new Set() };
}

function onGlobe(graph: Graph, known: (Position | undefined)[]): Omit<Layout, 'radii'> {
  const positions = estimatePositions(graph, known);
  const { projection, wraps } = chooseProjection(graph, positions);
  const raw = positions.map((at) => (at && projection(at)) ?? undefined);
  const placed = raw.filter((point) => point !== undefined);
  const { move, scale, height } = fit(placed, MOST_HEIGHT, wraps ? WIDTH / (2 * Math.PI) : 0);
  projection.scale(scale).translate(move([0, 0]));
  // Nodes that nothing ties to a place stand in a row along the bottom.
  const step = Math.min(60, (WIDTH - 2 * MARGIN) / (raw.length - placed.length));
  let strays = 0;
  return {
    points: raw.map((point) => (point ? move(point) : [MARGIN + step * strays++, height - MARGIN / 3])),
    height,
    projection: scale > MOST_COAST_SCALE ? undefined : projection,
    worldWidth: wraps ? 2 * Math.PI * scale : Infinity,
    estimated: new Set(known.flatMap((at, node) => (at ? [] : [node]))),
  };
}

function fit(
  points: Point[],
  mostHeight: number,
  leastScale = 0,
): { move: (point: Point) => Point; scale: number; height: number } {
  const [left = 0, right = 0] = extent(points, ([x]) => x);
  const [top = 0, bottom = 0] = extent(points, ([, y]) => y);
  const fitting = Math.min((WIDTH - 3 * MARGIN) / (right - left), (mostHeight - 2 * MARGIN) / (bottom - top));
  const scale = Math.max(leastScale, Math.min(fitting, 1e12));
  const height = Math.round(Math.max(LEAST_HEIGHT, (bottom - top) * scale + 2 * MARGIN));
  const move = ([x, y]: Point): Point => [
    WIDTH / 2 + (x - (left + right) / 2) * scale,
    height / 2 + (y - (top + bottom) / 2) * scale,
  ];
  return { move, scale, height };
}
