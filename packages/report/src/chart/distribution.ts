import { formatValue } from '../format.js';
import { entry, stroke } from '../legend.js';
import { type Content, element } from '../markup.js';
import type { DistributionSection, Unit } from '../model.js';
import { colourClass } from '../palette.js';
import { fitAxis, type FittedAxis } from './axis.js';
import { curve, nothingToPlot, plot, type Spot } from './plot.js';
import { accumulate, type Cumulative, quantile } from './quantiles.js';

/** A step smaller than this share of both axes is merged with the next. */
const FINEST = 1 / 500;
const QUANTILES = { Median: 0.5, '90th': 0.9, '99th': 0.99, Max: 1 };

/** Cumulative distributions, above a table of their percentiles that is also the legend. */
export function drawDistribution({ x, of, series }: DistributionSection, title: string): Content {
  const samples = series.map(({ values, weights }) => accumulate(values, weights));
  if (samples.every(({ values }) => values.length === 0)) return nothingToPlot();
  const { holds } = fitAxis(x, []);
  const extremes = samples.flatMap(({ values }) => [values.find(holds) ?? NaN, values.findLast(holds) ?? NaN]);
  const level = fitAxis(x, extremes);
  const upright = fitAxis({ label: `Share of ${of} at or below`, unit: 'percent' }, [0, 1]);
  const curves = samples.map((sample, position) => curve(position, [staircase(sample, level)]));
  const rows = samples.map((sample, position) => percentiles(series[position].name, position, sample, x.unit));
  const heads = Object.keys(QUANTILES).map((name) => element('th', { class: 'number', scope: 'col' }, name));
  const head = element('thead', {}, element('tr', {}, element('td', {}), heads));
  return [
    plot(title, level, upright, curves.reverse()),
    element('div', { class: 'scroll' }, element('table', { class: 'percentiles' }, head, element('tbody', {}, rows))),
  ];
}

function percentiles(name: string, position: number, sample: Cumulative, unit: Unit): Content {
  const key = element('ul', { class: 'legend' }, entry(stroke(`curve ${colourClass(position)}`), name));
  const cells = Object.values(QUANTILES).map((share) => {
    return element('td', { class: 'number' }, formatValue(quantile(sample, share), unit));
  });
  return element('tr', {}, element('th', { scope: 'row' }, key), cells);
}

/** Infinite values keep the curve from reaching the top. */
function staircase({ values, shares }: Cumulative, axis: FittedAxis): Spot[] {
  const spots: Spot[] = [];
  const count = values.findLastIndex((value) => value < Infinity) + 1;
  const place = (at: number): number => (values[at] === -Infinity ? 0 : axis.share(values[at]));
  let height = 0;
  for (let at = 0; at < count;) {
    const x = place(at);
    do at++;
    while (at < count && place(at) - x < FINEST / 2);
    if (shares[at - 1] - height < FINEST && at < count) continue;
    spots.push([x, height], [x, shares[at - 1]]);
    height = shares[at - 1];
  }
  return count > 0 ? [...spots, [1, height]] : [];
}
