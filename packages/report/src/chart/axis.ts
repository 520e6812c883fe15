import { extent } from 'd3-array';
import { scaleLinear, scaleLog } from 'd3-scale';
import { formatValue } from '../format.js';
import type { Axis } from '../model.js';

/** An axis fitted to its data. */
export interface FittedAxis {
  title: string;
  /** Whether a value has a place on the axis. */
  holds: (value: number) => boolean;
  /** From 0 at the start of the axis to 1 at its end. */
  share: (value: number) => number;
  ticks: { share: number; text: string }[];
}

/** Past this, and below its inverse, the arithmetic of ticks would overflow. */
const HUGE = 1e100;

/** Gives an axis round ends and ticks. A linear one starts at 0, unless that would squeeze the data. */
export function fitAxis(axis: Axis, values: readonly number[]): FittedAxis {
  const holds = (value: number): boolean =>
    Number.isFinite(value) && Math.abs(value) < HUGE && (!axis.log || value > 1 / HUGE);
  const [least = 1, most = 1] = extent(values.filter(holds));
  return { holds, ...(axis.log ? logarithmic(axis, least, most) : linear(axis, least, most)) };
}

function linear({ label, unit }: Axis, least: number, most: number): Omit<FittedAxis, 'holds'> {
  const flat = most - least <= 1e-9 * Math.abs(most);
  const low = flat || least < most / 4 ? Math.min(0, least) : least;
  const high = flat ? Math.max(0, most) : most;
  const scale = scaleLinear(high - low > 1 / HUGE ? [low, high] : [0, 1], [0, 1])
    .nice(5)
    .clamp(true);
  // The unit goes in the title, which keeps the ticks short.
  const top = Math.max(...scale.domain().map(Math.abs));
  const name = formatValue(top, unit).split(' ').at(1);
  const factor = unit === 'mbps' ? 1000 ** Math.max(-2, Math.min(3, Math.floor(Math.log10(top) / 3))) : 1;
  const round = scale.ticks(5);
  const whole = unit === 'count' ? round.filter(Number.isInteger) : [];
  return {
    title: name === undefined ? label : `${label} (${name})`,
    share: (value) => scale(value),
    ticks: (whole.length > 1 ? whole : round).map((value) => ({
      share: scale(value),
      text: formatValue(value / factor, unit === 'percent' ? unit : 'number', 10),
    })),
  };
}

function logarithmic({ label, unit }: Axis, least: number, most: number): Omit<FittedAxis, 'holds'> {
  const first = Math.floor(Math.log10(least));
  const decades = Math.max(1, Math.ceil(Math.log10(most)) - first);
  const stride = Math.ceil(decades / 5);
  const multiples = decades > 2 ? [1] : [1, 2, 5];
  const marks = Array.from({ length: decades + 1 }, (_, decade) => Number(`1e${first + decade}`))
    .flatMap((power) => multiples.map((multiple) => multiple * power))
    .slice(0, decades * multiples.length + 1);
  const start = Math.max(
    0,
    marks.findLastIndex((mark) => mark <= least),
  );
  const end = marks.findIndex((mark, at) => at > start && mark >= most);
  const used = marks.slice(start, end < 0 ? undefined : end + 1);
  const scale = scaleLog([used[0], used[used.length - 1]], [0, 1]).clamp(true);
  return {
    title: `${label} (log scale)`,
    share: (value) => (value > 0 ? scale(value) : 0),
    ticks: used
      .filter((_, at) => at % stride === 0)
      .map((value) => ({ share: scale(value), text: formatValue(value, unit) })),
  };
}
