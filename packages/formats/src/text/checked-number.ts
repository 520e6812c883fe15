import { plainNumber } from './numbers.js';
import { quote, type Source } from './source.js';

/** Reads a field of a format whose numbers have a decimal point and no unit. Only coordinates may be negative. */
export function checkedNumber(source: Source, text: string, what: string, line: number): number {
  const value = plainNumber(text);
  if (!Number.isFinite(value))
    throw source.error(`the ${what} ${quote(text)} is not a number`, 'Write it like 10 or 2.5.', line);
  if (value < 0 && what !== 'coordinate')
    throw source.error(`the ${what} ${quote(text)} is negative`, 'Give 0 or more.', line);
  return value;
}
