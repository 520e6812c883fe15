import { greatest, least } from 'd3-array';
import { counted, formatValue } from '../format.js';
import { placeLabels } from '../labels.js';
import { entry, legend, stroke, symbol } from '../legend.js';
import { type Content, element } from '../markup.js';
import type { ChartSection } from '../model.js';
import { colourClass } from '../palette.js';
import { fitAxis } from './axis.js';
import { across, curve, nothingToPlot, plot, PLOT_HEIGHT, type Spot } from './plot.js';

interface Placed {
  point: ChartSection['series'][number]['points'][number];
  spot: Spot;
}

/** A line with more points than this has no marks on it. */
const MOST_LINE_MARKS = 40;
/** Past this many points, a series of a scatter plot keeps one for each few pixels. */
const MOST_SCATTER_MARKS = 1000;
/** The least width of a scatter plot on a screen wide enough to show its labels. */
const LABELLED_WIDTH = 880;

/** Lines or a scatter plot. A point that is off the axes is left out, and breaks its line. */
export function drawPoints({ kind, x, y, series }: ChartSection, title: string): Content {
  const [checkX, checkY] = [fitAxis(x, []), fitAxis(y, [])];
  const holds = (point: Placed['point']): boolean => checkX.holds(point.x) && checkY.holds(point.y);
  const all = series.flatMap(({ points }) => points);
  const shown = all.filter(holds);
  if (shown.length === 0) return nothingToPlot();
  const [level, upright] = (['x', 'y'] as const).map((name) => {
    const values = shown.map((point) => point[name]);
    return fitAxis({ x, y }[name], values);
  });
  const runs = series.map(({ points }) => {
    const unbroken: Placed[][] = [[]];
    for (const point of points) {
      if (!holds(point)) unbroken.push([]);
      else unbroken[unbroken.length - 1].push({ point, spot: [level.share(point.x), upright.share(point.y)] });
    }
    return unbroken;
  });

  const joined = kind === 'lines';
  const mark = (position: number, radius = 4): Content => symbol(position, radius, `dot ${colourClass(position)}`);
  const marks = runs.map((unbroken, position) => {
    const placed = unbroken.flat();
    const alone = (): Placed[] => unbroken.filter((run) => run.length === 1).flat();
    const dotted = spread(joined && placed.length > MOST_LINE_MARKS ? alone() : placed);
    const dots = dotted.map(({ point, spot }) => {
      const details = [
        point.label === undefined ? series[position].name : `${point.label} (${series[position].name})`,
        `${x.label}: ${formatValue(point.x, x.unit)}`,
        `${y.label}: ${formatValue(point.y, y.unit)}`,
      ];
      const where = { x: across(spot[0]), y: PLOT_HEIGHT * (1 - spot[1]) };
      const dot = mark(position, dotted.length > 100 ? 2.8 : 4);
      return element('svg', where, element('g', {}, element('title', {}, details.join('\n')), dot));
    });
    return [joined && curve(position, unbroken.map(envelope)), dots];
  });
  const entries = series.map(({ name }, position) =>
    entry([joined && stroke(`curve ${colourClass(position)}`), mark(position)], name),
  );
  const missing = all.length - shown.length;
  return [
    legend(entries),
    plot(title, level, upright, [marks.reverse(), !joined && names(runs.flat(2))]),
    missing > 0 && element('p', { class: 'caption' }, `Not shown: ${counted(missing, 'point')} off these axes.`),
  ];
}

/** Keeps the first, lowest, highest and last point of each column of pixels, so that no spike is lost. */
function envelope(run: Placed[]): Spot[] {
  const columns: Spot[][] = [];
  for (const { spot } of run) {
    const column = columns.at(-1);
    if (column && Math.abs(spot[0] - column[0][0]) < 0.001) column.push(spot);
    else columns.push([spot]);
  }
  return columns.flatMap((column) => {
    const kept = [column[0], least(column, ([, y]) => y), greatest(column, ([, y]) => y), column.at(-1)];
    return column.filter((spot) => kept.includes(spot));
  });
}

function spread(placed: Placed[]): Placed[] {
  if (placed.length <= MOST_SCATTER_MARKS) return placed;
  const cellOf = ([x, y]: Spot): number => Math.round(x * 150) * 100 + Math.round(y * 45);
  return [...new Map(placed.map((one) => [cellOf(one.spot), one])).values()];
}

function names(placed: Placed[]): Content {
  if (placed.length > 40 || placed.some(({ point }) => point.label === undefined)) return false;
  const sites = placed.map(({ point, spot: [x, y] }) => {
    return { x: x * LABELLED_WIDTH, y: PLOT_HEIGHT * (1 - y), radius: 6, name: point.label ?? '', away: 0 };
  });
  const labels = placeLabels(sites, [-1, -14, LABELLED_WIDTH + 1, PLOT_HEIGHT + 1]);
  const texts = labels.map(({ x, y, text }) => element('text', { x: across(x / LABELLED_WIDTH), y }, text));
  return element('g', { class: 'labels' }, texts);
}
