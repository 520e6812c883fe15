import { bisectRight, extent, ticks } from 'd3-array';
import { formatValue } from '../format.js';
import type { MapSection } from '../model.js';

/** Sorts links into classes, which the stylesheet draws darker and wider as the value grows. */
export interface LinkScale {
  /** From the class drawn first to the one drawn on top. */
  classes: { name: string; label: string }[];
  /** A position in `classes`. */
  classOf: (value: number | undefined) => number;
}

/** The shades to use for each number of bands. */
const SHADES = [[2], [0, 3], [0, 2, 4], [0, 1, 3, 4], [0, 1, 2, 3, 4]];
/** Room for a solver's rounding: a link that is exactly full is not over. */
const TOLERANCE = 1e-6;

/** At most five bands with round bounds, and a class each for links with no value and links over the limit. */
export function linkScale({ links, scale: { unit, limit = Infinity } }: MapSection): LinkScale {
  const values = links.map(({ value }) => value).filter(isValue);
  if (values.length === 0) return { classes: [{ name: 'v2', label: '' }], classOf: () => 0 };
  const [least = 0, most = 0] = extent(values.filter(Number.isFinite));
  const limited = Number.isFinite(limit);
  const [low, high] = [Math.min(0, least), limited ? limit : most];
  const bounds = boundsWithin(low, high, unit === 'count');
  const show = (value: number): string => formatValue(value, unit);
  const bands = SHADES[bounds.length].map((shade, band) => {
    const [from, to] = [show(bounds[band - 1] ?? low), show(bounds.at(band) ?? high)];
    const suffix = /[^\d]*$/.exec(to)?.[0] ?? '';
    const bare = suffix !== '' && from.endsWith(suffix) ? from.slice(0, -suffix.length) : from;
    return { name: `v${shade}`, label: from === to ? to : `${band === 0 && low === 0 ? 0 : bare} to ${to}` };
  });
  const isOver = (value: number): boolean => limited && value > limit + Math.abs(limit) * TOLERANCE;
  const classes = [
    { name: 'unknown', label: values.length < links.length ? 'No value' : '' },
    ...bands,
    { name: 'over', label: values.some(isOver) ? `Over ${show(limit)}` : '' },
  ];
  const classOf = (value: number | undefined): number => {
    if (!isValue(value)) return 0;
    return isOver(value) ? classes.length - 1 : 1 + bisectRight(bounds, value);
  };
  return { classes, classOf };
}

function isValue(value: number | undefined): value is number {
  return typeof value === 'number' && !Number.isNaN(value);
}

function boundsWithin(low: number, high: number, whole: boolean): number[] {
  if (!(high - low > 1e-100 && high - low < 1e100)) return [];
  for (let count = 5; count > 0; count--) {
    const inner = ticks(low, high, count).filter((at) => at > low && at < high && (!whole || Number.isInteger(at)));
    if (inner.length < SHADES.length) return inner;
  }
  return [];
}
