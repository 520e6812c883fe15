import { type Content, element, rounded } from '../markup.js';
import { colourClass } from '../palette.js';
import type { FittedAxis } from './axis.js';

/** How tall a plot is, in pixels. Widths are shares, so that a plot fits any screen and its text keeps its size. */
export const PLOT_HEIGHT = 260;

/** A place in a plot, as shares of its axes. */
export type Spot = [number, number];

/** About how many letters fit along an axis on a phone. */
const NARROW_LETTERS = 36;

/** A share of a width, for an SVG attribute. */
export function across(share: number): string {
  return `${rounded(100 * share)}%`;
}

/** Marks between two axes, with a grid. */
export function plot(title: string, x: FittedAxis, y: FittedAxis, marks: Content): Content {
  const rows = y.ticks.map(({ share, text }) => {
    const level = PLOT_HEIGHT * (1 - share);
    return [
      element('line', { class: 'grid', x2: '100%', y1: level, y2: level }),
      element('text', { class: 'y', x: -8, y: level }, text),
    ];
  });
  const base = element('line', { class: 'base', x2: '100%', y1: PLOT_HEIGHT, y2: PLOT_HEIGHT });
  const picture = element(
    'svg',
    { height: PLOT_HEIGHT + 24, role: 'img', 'aria-label': `${title}: ${y.title} against ${x.title}` },
    rows,
    verticalGrid(x, PLOT_HEIGHT),
    base,
    tickLabels(x, PLOT_HEIGHT + 18),
    marks,
  );
  return element(
    'div',
    { class: y.ticks.some(({ text }) => text.length > 6) ? 'plot roomy' : 'plot' },
    element('p', { class: 'y-title' }, y.title),
    picture,
    element('p', { class: 'x-title' }, x.title),
  );
}

/** A line at each tick of a level axis. */
export function verticalGrid({ ticks }: FittedAxis, height: number | string): Content {
  return ticks.map(({ share }) => element('line', { class: 'grid', x1: across(share), x2: across(share), y2: height }));
}

/** The numbers along a level axis. If they would collide on a phone, every other one is hidden there. */
export function tickLabels({ ticks }: FittedAxis, y: number): Content {
  const crowded = ticks.length * Math.max(...ticks.map(({ text }) => text.length + 1)) > NARROW_LETTERS;
  return ticks.map(({ share, text }, at) => {
    const look = `x${crowded && at % 2 === 1 ? ' optional' : ''}${share > 0.95 && text.length > 5 ? ' last' : ''}`;
    return element('text', { class: look, x: across(share), y }, text);
  });
}

/** The line of the nth series, in unbroken runs. */
export function curve(position: number, runs: Spot[][]): Content {
  const spell = ([x, y]: Spot): string => `${rounded(1000 * x)} ${rounded(PLOT_HEIGHT * (1 - y))}`;
  const d = runs.map((run) => (run.length > 0 ? `M${run.map(spell).join(' ')}` : '')).join('');
  return element(
    'svg',
    { height: PLOT_HEIGHT, viewBox: `0 0 1000 ${PLOT_HEIGHT}`, preserveAspectRatio: 'none' },
    element('path', { class: `curve ${colourClass(position)}`, d }),
  );
}

/** What stands in for a chart without data. */
export function nothingToPlot(): Content {
  return element('p', { class: 'empty' }, 'No values.');
}
