import { type DelayUnit, InputError, type RateUnit, toMbps, toMs } from '@pathloom/routing-model';
import { localNumber, splitNumber } from './numbers.js';
import { quote } from './source.js';

/** Converts a value to the unit used throughout. */
export type Convert = (value: number) => number;

/** A kind of quantity, and the ways in which people write its units. */
export interface Measure {
  /** The conversion from a unit as written, if it is one. */
  unit(text: string): Convert | undefined;
  /** The unit that values are converted to. */
  base: string;
  examples: string;
}

/** Capacities and demands. A lone capital B may mean bytes, so `10 GB/s` is refused rather than read 8 times too low. */
export const RATE: Measure = {
  base: 'Mbit/s',
  examples: '10G, 2.5 Gbps or 155 Mbit/s',
  unit(text) {
    const match = /^([kmgt]|kilo|mega|giga|tera|gig|)(|e|be|(?:b|bits?)(?:ps|\/s|\/sec|pers|persec|persecond)?)$/i.exec(
      text.replace(/[\s_]/g, ''),
    );
    if (!match || (match[1] === '' && !/^b/i.test(match[2])) || /^B(?:$|\/|ps)/.test(match[2])) return undefined;
    const unit = `${match[1].slice(0, 1).toLowerCase()}bps` as RateUnit;
    return (value) => toMbps(value, unit);
  },
};

const DELAY_UNITS: [RegExp, DelayUnit][] = [
  [/^(?:n|nano)s(?:ec(?:ond)?s?)?$/i, 'ns'],
  [/^(?:[uµμ]|micro)s(?:ec(?:ond)?s?)?$/i, 'us'],
  [/^(?:m|milli)s(?:ec(?:ond)?s?)?$/i, 'ms'],
  [/^s(?:ec(?:ond)?s?)?$/i, 's'],
];

/** Delays. */
export const DELAY: Measure = {
  base: 'ms',
  examples: '1.5 ms or 800 us',
  unit(text) {
    const unit = DELAY_UNITS.find(([pattern]) => pattern.test(text))?.[1];
    return unit && ((value) => toMs(value, unit));
  },
};

/** Lengths of fibre. */
export const LENGTH: Measure = {
  base: 'km',
  examples: '120 km or 75 mi',
  unit(text) {
    if (/^(?:km|kilomet(?:er|re)s?)$/i.test(text)) return (value) => value;
    if (/^(?:m|met(?:er|re)s?)$/i.test(text)) return (value) => value / 1000;
    return /^mi(?:les?)?$/i.test(text) ? (value) => value * 1.609344 : undefined;
  },
};

/** The conversion from a unit that the user chose with a flag. */
export function chosenUnit(measure: Measure, unit: string, flag: string): Convert {
  const convert = measure.unit(unit);
  if (convert) return convert;
  throw new InputError({
    problem: `${quote(unit)} is not a unit for ${flag}`,
    advice: `Give one such as ${measure.base}.`,
  });
}

/** Reads a rate such as `10G` or `2.5 Gbps`, in Mbit/s. A bare number is in Mbit/s. */
export function parseRate(text: string): number {
  return parseQuantity(text, RATE, 'rate');
}

/** Reads a delay such as `800us` or `1.5 ms`, in milliseconds. A bare number is in milliseconds. */
export function parseDelay(text: string): number {
  return parseQuantity(text, DELAY, 'delay');
}

function parseQuantity(text: string, measure: Measure, what: string): number {
  const { digits, suffix } = splitNumber(text.trim());
  const [point, comma] = [localNumber(digits, '.'), localNumber(digits, ',')];
  const ambiguous = digits.includes(',') && !Number.isNaN(point) && !Number.isNaN(comma);
  const number = Number.isNaN(point) ? comma : point;
  const value = suffix === '' ? number : (measure.unit(suffix)?.(number) ?? NaN);
  if (!ambiguous && Number.isFinite(value) && value >= 0) return value;
  throw new InputError({
    problem: ambiguous
      ? `${quote(text)} could mean ${comma} or ${point}`
      : `${quote(text)} is not a ${what} of 0 or more`,
    advice: `Write it like ${measure.examples}.`,
  });
}
