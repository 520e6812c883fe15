import type { Unit } from './model.js';

const RATE_PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];

/** A value for people to read, the same in every locale. `figures` is how many significant ones a small value keeps. */
export function formatValue(value: number | null | undefined, unit: Unit, figures = 3): string {
  if (value === null || value === undefined || Number.isNaN(value)) return '–';
  if (Math.abs(value) > 1e300) return value > 0 ? '∞' : '−∞';
  switch (unit) {
    case 'count':
    case 'number':
      return decimal(value, figures);
    case 'percent':
      return `${decimal(Math.abs(value) < 1e-9 ? 0 : 100 * value, Math.abs(value) < 1 ? figures : figures + 1)}%`;
    case 'ms':
      return `${decimal(value, figures + 1)} ms`;
    case 'seconds':
      return `${decimal(value, figures)} s`;
    case 'mbps': {
      const size = Math.abs(Number(value.toPrecision(figures)));
      const step = size === 0 ? 0 : Math.max(-2, Math.min(3, Math.floor(Math.log10(size) / 3)));
      return `${decimal(value / 1000 ** step, figures)} ${RATE_PREFIXES[step + 2]}bit/s`;
    }
  }
}

/** `3 links`, `1 link`. */
export function counted(count: number, noun: string): string {
  return `${formatValue(count, 'count')} ${noun}${count === 1 ? '' : 's'}`;
}

function decimal(value: number, figures: number): string {
  const size = Math.abs(value);
  let digits: string;
  if (size >= 1e15 || (size > 0 && size < 1e-6)) digits = Number(size.toPrecision(figures)).toExponential();
  else digits = String(size >= 10 ** figures ? Math.round(size) : Number(size.toPrecision(figures)));
  return (value < 0 ? '−' : '') + digits.replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
