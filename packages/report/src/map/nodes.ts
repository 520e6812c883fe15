import { greatest, max, range } from 'd3-array';
import { formatValue } from '../format.js';
import type { Site } from '../labels.js';
import { entry, legend, symbol } from '../legend.js';
import { type Content, element, type Markup, rounded } from '../markup.js';
import type { MapSection } from '../model.js';
import { colourClass } from '../palette.js';
import type { Graph, Point } from './graph.js';
import type { Layout } from './layout.js';

/** A map's nodes, drawn. */
export interface DrawnNodes {
  sites: Site[];
  marks: Content;
  legends: Content;
}

/** Something at a point of the map that keeps its size on the screen when the map is zoomed. */
export function pin([x, y]: Point, ...contents: Content[]): Markup {
  const transform = `translate(${rounded(x)} ${rounded(y)})`;
  return element('g', { transform }, element('g', { class: 'pin' }, contents));
}

/** Draws each node in the colour and shape of its group, and at its size. */
export function drawNodes(graph: Graph, layout: Layout, sizeScale: MapSection['sizeScale']): DrawnNodes {
  const { nodes } = graph;
  const { points, radii, estimated } = layout;
  const groups = [...new Set(nodes.flatMap(({ group }) => group ?? []))];
  const largest = max(nodes, ({ size = 0 }) => (size < Infinity ? size : 0)) ?? 0;
  const sites = nodes.map(({ id }, node) => ({
    name: id,
    x: rounded(points[node][0]),
    y: rounded(points[node][1]),
    radius: rounded(radii[node]),
    away: rounded(widestOpening(graph, points, node)),
  }));
  const { label = 'Size', unit = 'number' } = sizeScale ?? {};
  const largestFirst = range(nodes.length).sort((a, b) => radii[b] - radii[a]);
  const marks = largestFirst.map((node) => {
    const { id, group, size } = nodes[node];
    const position = group === undefined ? 0 : groups.indexOf(group);
    const look = `node ${group === undefined ? '' : colourClass(position)}${estimated.has(node) ? ' estimated' : ''}`;
    const details = [
      id,
      ...(group === undefined ? [] : [group]),
      ...(size === undefined ? [] : [`${label}: ${formatValue(size, unit)}`]),
      ...(estimated.has(node) ? ['No coordinates given'] : []),
    ];
    const title = element('title', {}, details.join('\n'));
    return pin(points[node], element('g', { 'data-node': node }, title, symbol(position, sites[node].radius, look)));
  });
  const entries = groups.map((group, position) => entry(symbol(position, 5, `node ${colourClass(position)}`), group));
  if (largest > 0) entries.push(entry(symbol(0, 6, 'node'), `Area: ${label}, up to ${formatValue(largest, unit)}`));
  if (estimated.size > 0) entries.push(entry(symbol(0, 4, 'node estimated'), 'No coordinates: position is a guess'));
  return { sites, marks, legends: legend(entries, 'Nodes') };
}

/** The direction from a node that is farthest from its links. */
function widestOpening({ neighbours }: Graph, points: Point[], node: number): number {
  const [x, y] = points[node];
  const angles = neighbours[node].map((other) => Math.atan2(points[other][1] - y, points[other][0] - x));
  angles.sort((a, b) => a - b);
  const openings = angles.map((from, at) => ({ from, to: angles.at(at + 1) ?? angles[0] + 2 * Math.PI }));
  const widest = greatest(openings, ({ from, to }) => to - from);
  return widest ? (widest.from + widest.to) / 2 : 0;
}
