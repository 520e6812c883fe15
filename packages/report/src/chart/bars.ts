import { formatValue } from '../format.js';
import { type Content, element } from '../markup.js';
import type { BarSection } from '../model.js';
import { fitAxis } from './axis.js';
import { across, nothingToPlot, tickLabels, verticalGrid } from './plot.js';

/** Bars past this many are folded away. */
const MOST_OPEN = 25;

/** Level bars from zero, each with its value written out. */
export function drawBars({ x, bars }: BarSection): Content {
  if (bars.length === 0) return nothingToPlot();
  const values = bars.map(({ value }) => value);
  // On a log scale, half of each value keeps the shortest bar from having no length.
  const axis = fitAxis(x, [0, ...values, ...values.map((value) => value / 2)]);
  const zero = axis.share(0);
  const rows = bars.map(({ label, value }) => {
    const endless = value === Infinity;
    const end = endless ? 1 : axis.holds(value) ? axis.share(value) : zero;
    const bar = element('rect', {
      class: endless && 'endless',
      x: across(Math.min(zero, end)),
      width: across(Math.abs(end - zero)),
      y: 5,
      height: 16,
    });
    return element(
      'div',
      { class: 'bar' },
      element('span', {}, label),
      element('span', { class: 'number' }, formatValue(value, x.unit)),
      element('svg', { height: 26, 'aria-hidden': 'true' }, verticalGrid(axis, '100%'), bar),
    );
  });
  const scale = element('svg', { height: 20, 'aria-hidden': 'true' }, tickLabels(axis, 15));
  const folded = rows.slice(MOST_OPEN);
  return [
    rows.slice(0, MOST_OPEN),
    folded.length > 0 && element('details', {}, element('summary', {}, `${folded.length} more`), folded),
    element(
      'div',
      { class: 'bar' },
      element('div', { class: 'ruler' }, scale, element('p', { class: 'x-title' }, axis.title)),
    ),
  ];
}
