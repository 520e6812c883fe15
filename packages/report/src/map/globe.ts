import { extent, greatest, range } from 'd3-array';
import { geoAzimuthalEqualArea, geoCentroid, geoProjection, type GeoProjection } from 'd3-geo';
import { type Graph, hopsFrom } from './graph.js';

/** Longitude and latitude, in degrees. */
export type Position = [number, number];

/** A network that spans more degrees than this, either way, is drawn on a map of the world. */
const WIDEST_REGION = 100;

/** A node's coordinates, if they are a place on Earth. */
export function positionOf({ latitude, longitude }: Graph['nodes'][number]): Position | undefined {
  if (typeof latitude !== 'number' || typeof longitude !== 'number') return undefined;
  return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 ? [longitude, latitude] : undefined;
}

/** Puts each node without a position amid its neighbours. Those with no path to a known one stay without. */
export function estimatePositions(graph: Graph, known: (Position | undefined)[]): (Position | undefined)[] {
  const anchors = range(known.length).filter((node) => known[node]);
  const hops = hopsFrom(graph, anchors);
  const missing = range(known.length).filter((node) => !known[node] && hops[node] < Infinity);
  missing.sort((a, b) => hops[a] - hops[b]);
  const positions = [...known];
  for (let round = 0; round < 20; round++) {
    for (const node of missing) {
      const coordinates = graph.neighbours[node].map((other) => positions[other]).filter((at) => at !== undefined);
      const middle = geoCentroid({ type: 'MultiPoint', coordinates });
      // Opposite points have no middle.
      positions[node] = Number.isNaN(middle[0]) ? coordinates[0] : middle;
    }
  }
  return positions;
}

/** A projection of scale 1 that suits the network. On one that `wraps`, the left edge meets the right. */
export function chooseProjection(
  graph: Graph,
  positions: (Position | undefined)[],
): { projection: GeoProjection; wraps: boolean } {
  const coordinates = positions.filter((at) => at !== undefined);
  const seam = chooseSeam(graph, positions);
  const [south = 0, north = 0] = extent(coordinates, ([, latitude]) => latitude);
  const wraps = Math.max(360 - seam.width, north - south) > WIDEST_REGION;
  const meridian = seam.west + seam.width / 2 + 180;
  const projection = wraps
    ? geoProjection(miller).rotate([-meridian, 0])
    : geoAzimuthalEqualArea().rotate([-meridian, -(south + north) / 2]);
  return { projection: projection.scale(1).translate([0, 0]), wraps };
}

function miller(longitude: number, latitude: number): [number, number] {
  return [longitude, 1.25 * Math.log(Math.tan(Math.PI / 4 + 0.4 * latitude))];
}

/** Where to cut the world: a wide band of longitudes with no node, which few links cross. */
function chooseSeam({ ends }: Graph, positions: (Position | undefined)[]): { west: number; width: number } {
  const eastOf = (from: number, to: number): number => (((to - from) % 360) + 360) % 360;
  const longitudes = positions.flatMap((at) => (at ? [eastOf(0, at[0])] : [])).sort((a, b) => a - b);
  const gaps = longitudes.map((west, at) => ({ west, width: (longitudes.at(at + 1) ?? longitudes[0] + 360) - west }));
  const crossings = (cut: number): number =>
    ends.filter(([source, target]) => {
      const [from, to] = [positions[source], positions[target]];
      return from && to && Math.abs(eastOf(cut, from[0]) - eastOf(cut, to[0])) > 180;
    }).length;
  const widest = gaps.toSorted((a, b) => b.width - a.width).slice(0, 6);
  return greatest(widest, ({ west, width }) => width / Math.sqrt(2 + crossings(west + width / 2))) ?? gaps[0];
}
