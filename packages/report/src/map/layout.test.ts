import { describe, expect, it } from 'vitest';
import { grid, mapOf } from '../../test/sample.js';
import { indexGraph, type Point, WIDTH } from './graph.js';
import { layOut } from './layout.js';
import { shapeLinks } from './link-shapes.js';

/** Lays out nodes given as latitude and longitude. */
function arrange(places: number[][], pairs: number[][] = []) {
  const nodes = places.map(([latitude, longitude], at) => ({ id: String(at), latitude, longitude }));
  const graph = indexGraph(mapOf(nodes, pairs));
  const layout = layOut(graph);
  return { ...layout, shapes: shapeLinks(graph, layout) };
}

const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

describe('a map', () => {
  it('keeps a network across the date line in one piece', () => {
    const { points, shapes } = arrange(
      [
        [-18, 178],
        [-14, -172],
        [-34, 151],
      ],
      [[0, 1]],
    );
    expect(points[2][0]).toBeLessThan(points[0][0]);
    expect(points[0][0]).toBeLessThan(points[1][0]);
    expect(shapes[0].path.match(/M/g)).toHaveLength(1);
  });

  it('takes one link of a ring around the world out by one edge and in by the other', () => {
    const { shapes } = arrange(
      [
        [50, 0],
        [35, 140],
        [37, -122],
      ],
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
    );
    expect(shapes.filter(({ path }) => path.lastIndexOf('M') > 0)).toHaveLength(2);
  });

  it('parts nodes at the same place', () => {
    const { points, radii } = arrange([
      [50, 0],
      [50, 0],
      [50, 0],
      [40, 9],
    ]);
    for (const at of [0, 1, 2]) expect(apart(points[at], points[(at + 1) % 3])).toBeGreaterThan(2 * radii[at]);
  });

  it('puts a node without coordinates between its neighbours', () => {
    const { points, estimated } = arrange(
      [
        [50, 0],
        [50, 10],
        [NaN, 3],
      ],
      [
        [0, 2],
        [2, 1],
      ],
    );
    expect([...estimated]).toEqual([2]);
    expect(points[2][0]).toBeCloseTo(WIDTH / 2);
  });

  it('gives parallel links their own lines, whose two directions meet', () => {
    const { shapes } = arrange(
      [
        [50, 0],
        [50, 10],
      ],
      [
        [0, 1],
        [1, 0],
      ],
    );
    expect(apart(shapes[0].middle, shapes[3].middle)).toBeGreaterThan(5);
    for (const { middle, twin } of shapes) expect(apart(middle, shapes[twin].middle)).toBeCloseTo(0);
  });

  it.each([
    ['one node', [[1, 1]]],
    [
      'the poles',
      [
        [90, 0],
        [-90, 0],
      ],
    ],
    [
      'opposite points',
      [
        [0, 0],
        [0, 180],
      ],
    ],
    [
      'one place by two names',
      [
        [0, -180],
        [0, 180],
      ],
    ],
    [
      'a campus',
      [
        [50, 8],
        [50.001, 8.001],
      ],
    ],
  ])('has room for %s', (_, places) => {
    const { points, height } = arrange(places);
    expect(points.filter(([x, y]) => x >= 0 && x <= WIDTH && y >= 0 && y <= height)).toHaveLength(places.length);
  });

  it('unfolds a grid without coordinates', () => {
    const graph = indexGraph(grid(8));
    const { points, projection } = layOut(graph);
    const longest = Math.max(...graph.ends.map(([a, b]) => apart(points[a], points[b])));
    expect(projection).toBeUndefined();
    expect(Math.min(apart(points[0], points[63]), apart(points[7], points[56]))).toBeGreaterThan(5 * longest);
  });
});
