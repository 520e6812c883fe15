/** A unit of rate or capacity, in powers of 1000. */
export type RateUnit = 'bps' | 'kbps' | 'mbps' | 'gbps' | 'tbps';

/** A unit of delay. */
export type DelayUnit = 'ns' | 'us' | 'ms' | 's';

const RATE_EXPONENTS: Record<RateUnit, number> = { bps: -6, kbps: -3, mbps: 0, gbps: 3, tbps: 6 };
const DELAY_EXPONENTS: Record<DelayUnit, number> = { ns: -6, us: -3, ms: 0, s: 3 };

/** Divides for negative exponents: 10³ is exact in binary and 10⁻³ is not. */
function shift(value: number, exponent: number): number {
  return exponent < 0 ? value / 10 ** -exponent : value * 10 ** exponent;
}

/** Converts a rate to Mbit/s, the unit used throughout. */
export function toMbps(value: number, unit: RateUnit): number {
  return shift(value, RATE_EXPONENTS[unit]);
}

/** Converts a delay to milliseconds, the unit used throughout. */
export function toMs(value: number, unit: DelayUnit): number {
  return shift(value, DELAY_EXPONENTS[unit]);
}

/** A rate for people to read, to three figures: `2.5 Gbit/s`. */
export function formatRate(rateMbps: number): string {
  const prefixes = ['', 'k', 'M', 'G', 'T', 'P'];
  const rounded = Number(rateMbps.toPrecision(3));
  const step = rounded === 0 ? 0 : Math.max(-2, Math.min(3, Math.floor(Math.log10(Math.abs(rounded)) / 3)));
  return `${Number(shift(rounded, -3 * step).toPrecision(3))} ${prefixes[step + 2]}bit/s`;
}
