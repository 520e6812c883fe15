import { type Content, element, type Markup } from './markup.js';

/** A circle, square, diamond, two triangles and a cross, of about the same area as a circle of radius 1. */
const SHAPES = [
  'M1 0A1 1 0 0 0-1 0A1 1 0 0 0 1 0Z',
  'M-.9-.9H.9V.9H-.9Z',
  'M0-1.3L1.3 0L0 1.3L-1.3 0Z',
  'M0-1.35L1.25.85H-1.25Z',
  'M0 1.35L1.25-.85H-1.25Z',
  'M-.4-1.2H.4V-.4H1.2V.4H.4V1.2H-.4V.4H-1.2V-.4H-.4Z',
];

/** The mark of the nth series or group. It differs from its neighbours in shape as well as in colour. */
export function symbol(position: number, radius: number, className: string): Markup {
  const transform = `scale(${radius.toFixed(1)})`;
  return element('path', { class: className, d: SHAPES[position % SHAPES.length], transform });
}

/** A short line for a legend. */
export function stroke(className: string): Markup {
  return element('path', { class: className, d: 'M-14 0H14' });
}

/** A legend's entry. The sample is drawn around the origin. */
export function entry(sample: Content, label: string): Markup {
  const picture = element('svg', { width: 30, height: 14, viewBox: '-15 -7 30 14', 'aria-hidden': 'true' }, sample);
  return element('li', {}, picture, element('span', {}, label));
}

/** A row of entries, or nothing if there are none. */
export function legend(entries: Markup[], title?: string): Content {
  const heading = title !== undefined && element('li', { class: 'heading' }, title);
  return entries.length > 0 && element('ul', { class: 'legend' }, heading, entries);
}
