import { geoPath, type GeoPermissibleObjects, type GeoProjection } from 'd3-geo';
import { merge, mesh } from 'topojson-client';
import type { GeometryCollection, MultiPolygon, Polygon, Topology } from 'topojson-specification';
import atlas from 'world-atlas/countries-50m.json';
import { type Content, element } from '../markup.js';
import { type Point, WIDTH } from './graph.js';

/** Outlines are drawn in whole steps, of which a unit has this many. */
const STEPS = 5;
/** Detail of fewer steps than this is left out. */
const FINEST = 5;

let world: { land: GeoPermissibleObjects; borders: GeoPermissibleObjects } | undefined;

/** Land and borders from Natural Earth, cut to a square, as a narrow screen shows more above and below the frame. */
export function drawLand(projection: GeoProjection, height: number): Content {
  if (!world) {
    const topology = atlas as unknown as Topology<{ countries: GeometryCollection }>;
    const { countries } = topology.objects;
    world = {
      land: merge(topology, countries.geometries as (Polygon | MultiPolygon)[]),
      borders: mesh(topology, countries, (a, b) => a !== b),
    };
  }
  projection.clipExtent([
    [-5, (height - WIDTH) / 2],
    [WIDTH + 5, (height + WIDTH) / 2],
  ]);
  return element(
    'g',
    { transform: `scale(${1 / STEPS})` },
    element('path', { class: 'land', d: outline(projection, world.land) }),
    element('path', { class: 'border', d: outline(projection, world.borders) }),
  );
}

function outline(projection: GeoProjection, shape: GeoPermissibleObjects): string {
  const lines: { points: Point[]; closed: boolean }[] = [];
  const lineTo = (x: number, y: number): void => {
    lines[lines.length - 1].points.push([Math.round(x * STEPS), Math.round(y * STEPS)]);
  };
  geoPath(projection, {
    moveTo(x, y) {
      lines.push({ points: [], closed: false });
      lineTo(x, y);
    },
    lineTo,
    closePath() {
      lines[lines.length - 1].closed = true;
    },
    beginPath: () => undefined,
    arc: () => undefined,
  })(shape);
  return lines.map(({ points, closed }) => relativePath(points, closed)).join('');
}

function relativePath(points: Point[], closed: boolean): string {
  let [x, y] = points[0];
  const moves: string[] = [];
  points.forEach(([nextX, nextY], at) => {
    if (Math.hypot(nextX - x, nextY - y) < FINEST && at < points.length - 1) return;
    moves.push(`${nextX - x} ${nextY - y}`);
    [x, y] = [nextX, nextY];
  });
  if (closed && moves.length < 4) return '';
  return `M${points[0].join(' ')}l${moves.join(' ').replaceAll(' -', '-')}${closed ? 'z' : ''}`;
}
