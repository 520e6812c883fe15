import { range } from 'd3-array';
import { counted } from '../format.js';
import { placeLabels } from '../labels.js';
import { type Content, dataBlock, element } from '../markup.js';
import type { MapSection } from '../model.js';
import { indexGraph, WIDTH } from './graph.js';
import { drawLand } from './land.js';
import { type Layout, layOut } from './layout.js';
import { shapeLinks } from './link-shapes.js';
import { drawLinks } from './links.js';
import type { MapData } from './map-data.js';
import { drawNodes } from './nodes.js';
import { packRoutes } from './route-codec.js';

/** A network, complete without the page's script, and the data with which that adds zoom and the choice of a pair. */
export function drawMap(section: MapSection, title: string): Content {
  const graph = indexGraph(section);
  if (graph.nodes.length === 0) return element('p', { class: 'empty' }, 'No nodes.');
  const layout = layOut(graph);
  const { projection, height } = layout;
  const shapes = shapeLinks(graph, layout);
  const links = drawLinks(section, shapes);
  const { sites, ...nodes } = drawNodes(graph, layout, section.sizeScale);

  const notable = new Set(links.notable.flatMap((link) => graph.ends[link]));
  const ranking = range(sites.length).sort(
    (a, b) =>
      Number(layout.estimated.has(a)) - Number(layout.estimated.has(b)) ||
      Number(notable.has(b)) - Number(notable.has(a)) ||
      sites[b].radius - sites[a].radius ||
      graph.neighbours[b].length - graph.neighbours[a].length,
  );
  const ranked = ranking.map((node) => sites[node]);
  const labels = placeLabels(ranked, [0, 0, WIDTH, height]).map(({ x, y, text }) => element('text', { x, y }, text));
  const data: MapData = {
    nodes: sites,
    ranking,
    ends: graph.ends,
    twins: shapes.map(({ twin }) => twin),
    delaysMs: section.links.map(({ delayMs }) => Number(delayMs?.toPrecision(6))),
    routes: section.routes ? packRoutes(graph, section.routes) : [],
  };

  const summary = `${title}: ${counted(sites.length, 'node')} and ${counted(shapes.length, 'link')}`;
  const picture = element(
    'svg',
    { class: projection && 'sea', viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', 'aria-label': summary },
    element(
      'g',
      { class: 'view' },
      projection && drawLand(projection, height),
      element('g', { class: 'links' }, links.marks),
      element('g', { class: 'paths' }),
      element('g', { class: 'nodes' }, nodes.marks),
    ),
    element('g', { class: 'labels' }, labels),
  );
  return element(
    'div',
    { class: sites.length > 150 ? 'map dense' : 'map' },
    links.legends,
    nodes.legends,
    element('div', { class: 'frame' }, picture, zoomButtons()),
    caption(layout, data),
    data.routes.some(Boolean) && pairChooser(),
    dataBlock(data),
  );
}

function zoomButtons(): Content {
  const buttons = [
    ['in', 'Zoom in', '+'],
    ['out', 'Zoom out', '−'],
    ['reset', 'Show the whole network', '⌂'],
  ].map(([action, name, sign]) =>
    element('button', { type: 'button', 'data-action': action, 'aria-label': name }, sign),
  );
  return element('div', { class: 'zoom scripted' }, buttons);
}

function caption({ projection }: Layout, { twins }: MapData): Content {
  return element(
    'p',
    { class: 'caption' },
    twins.some((twin) => twin >= 0) && 'Each half of a line shows the direction that leaves the node it touches. ',
    element('span', { class: 'scripted' }, 'Point or tap for details; pinch or Ctrl-scroll to zoom. '),
    projection ? 'Overlapping nodes are moved apart. Made with Natural Earth.' : 'The layout is schematic.',
  );
}

function pairChooser(): Content {
  const chooser = (name: string): Content => element('label', {}, name, element('select', { 'aria-label': name }));
  return element(
    'div',
    { class: 'pair' },
    element(
      'div',
      { class: 'choosers scripted' },
      element('strong', {}, 'Paths of a pair'),
      chooser('From'),
      chooser('To'),
      element('button', { type: 'button', 'data-action': 'clear' }, 'Clear'),
    ),
    element('div', { class: 'answer', 'aria-live': 'polite' }),
  );
}
