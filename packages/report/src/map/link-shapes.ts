import { rounded } from '../markup.js';
import type { Graph, Point } from './graph.js';
import type { Layout } from './layout.js';

/** How one direction of a link is drawn. */
export interface LinkShape {
  /** The half of the line next to its source, or all of it if there is no link back. */
  path: string;
  /** The link that has the other half, or -1. */
  twin: number;
  /** The middle of the line, and its heading there in degrees. */
  middle: Point;
  heading: number;
}

const LANE_WIDTH = 7;

/** Pairs each link with one that runs back, and bows parallel pairs apart. */
export function shapeLinks({ ends }: Graph, { points, worldWidth }: Layout): LinkShape[] {
  const between = new Map<string, number[]>();
  const lanes = ends.map((pair, link) => {
    const parallel = between.get(String(pair)) ?? [];
    between.set(String(pair), parallel);
    return parallel.push(link) - 1;
  });
  return ends.map(([source, target], link) => {
    const [forth, back] = [between.get(`${source},${target}`) ?? [], between.get(`${target},${source}`) ?? []];
    const twin = back.at(lanes[link]) ?? -1;
    const count = Math.max(forth.length, back.length);
    const side = (lanes[link] - (count - 1) / 2) * (source < target ? 1 : -1) * Math.min(1, 4 / count);

    const [[x, y], [targetX, targetY]] = [points[source], points[target]];
    const turn = Math.abs(targetX - x) > worldWidth / 2 ? Math.sign(x - targetX) * worldWidth : 0;
    const [dx, dy] = [targetX + turn - x, targetY - y];
    const bow = side * Math.min(0.45, LANE_WIDTH / Math.hypot(dx, dy));
    const [outX, outY] = [-dy * bow, dx * bow];
    // A quadratic curve's first half is a quadratic curve too, with its control point half as far along.
    const reach = twin < 0 ? 1 : 0.5;
    const end = twin < 0 ? [dx, dy] : [dx / 2 + outX, dy / 2 + outY];
    const control = [reach * (dx / 2 + 2 * outX), reach * (dy / 2 + 2 * outY)];
    const line = bow === 0 ? `l${spell(end)}` : `q${spell([...control, ...end])}`;
    // A link that leaves by one edge is drawn again, coming in by the other.
    const starts = turn === 0 ? [x] : [x, x - turn];
    return {
      path: starts.map((start) => `M${spell([start, y])}${line}`).join(''),
      twin,
      middle: [x + dx / 2 + outX, y + dy / 2 + outY],
      heading: (Math.atan2(dy, dx) * 180) / Math.PI,
    };
  });
}

function spell(numbers: number[]): string {
  return numbers.map(rounded).join(' ');
}
