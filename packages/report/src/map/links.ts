import { range } from 'd3-array';
import { formatValue } from '../format.js';
import { entry, legend, stroke } from '../legend.js';
import { type Content, element } from '../markup.js';
import type { MapSection } from '../model.js';
import { linkScale } from './link-scale.js';
import type { LinkShape } from './link-shapes.js';
import { pin } from './nodes.js';

/** A map's links, drawn. */
export interface DrawnLinks {
  marks: Content;
  legends: Content;
  /** The links that are marked or over the limit. */
  notable: number[];
}

/** Draws the links, those with the highest values on top. Excess is striped, and a mark is outlined. */
export function drawLinks(section: MapSection, shapes: LinkShape[]): DrawnLinks {
  const { links, scale, markLabel = 'Marked' } = section;
  const { classes, classOf } = linkScale(section);
  const ranks = links.map(({ value }) => classOf(value));
  const nameOf = (link: number): string => classes[ranks[link]].name;
  const order = range(links.length).sort((a, b) => ranks[a] - ranks[b]);
  const over = order.filter((link) => nameOf(link) === 'over');
  const marked = order.filter((link) => links[link].marked);

  const describe = ({ source, target, value, capacityMbps, delayMs, marked: isMarked }: (typeof links)[0]): string =>
    [
      `${source} → ${target}`,
      ...(value === undefined ? [] : [`${scale.label}: ${formatValue(value, scale.unit)}`]),
      ...(capacityMbps === undefined ? [] : [`Capacity: ${formatValue(capacityMbps, 'mbps')}`]),
      ...(delayMs === undefined ? [] : [`Delay: ${formatValue(delayMs, 'ms')}`]),
      ...(isMarked ? [markLabel] : []),
    ].join('\n');
  const line = (link: number): Content => {
    const title = element('title', {}, describe(links[link]));
    return element('path', { class: `link ${nameOf(link)}`, d: shapes[link].path, 'data-link': link }, title);
  };
  const overlay = (name: string, some: number[]): Content =>
    some.length > 0 && element('path', { class: name, d: some.map((link) => shapes[link].path).join('') });
  const oneWay = shapes.filter(({ twin }) => twin < 0);
  const arrows = oneWay.map(({ middle, heading }) => pin(middle, arrow(heading)));

  const entries = classes.flatMap(({ name, label }) =>
    label === '' ? [] : [entry([stroke(`link ${name}`), name === 'over' && stroke('stripes')], label)],
  );
  const title = entries.length > 0 ? scale.label : 'Links';
  if (marked.length > 0) entries.push(entry([stroke('outline'), stroke('halo'), stroke('link v2')], markLabel));
  if (oneWay.length > 0) entries.push(entry([stroke('link v0'), arrow(0)], 'One way'));
  return {
    // The glow shows where a link is over the limit even if it is too short to see.
    marks: [
      overlay('glow', over),
      overlay('outline', marked),
      overlay('halo', marked),
      order.map(line),
      overlay('stripes', over),
      arrows,
    ],
    legends: legend(entries, title),
    notable: [...over, ...marked],
  };
}

function arrow(heading: number): Content {
  return element('path', { class: 'arrow', d: 'M4 0L-3 3.5V-3.5Z', transform: `rotate(${Math.round(heading)})` });
}
