import { InvalidArgumentError } from 'commander';

/** Turns the text of a flag into a value, or refuses it. */
export type Parser<Value> = (text: string) => Value;

function numberThat(accepts: (value: number) => boolean, advice: string): Parser<number> {
  return (text) => {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (!Number.isFinite(value) || !accepts(value)) throw new InvalidArgumentError(advice);
    return value;
  };
}

export const positive = numberThat((value) => value > 0, 'Give a number above 0.');
export const nonNegative = numberThat((value) => value >= 0, 'Give a number, 0 or more.');
export const belowOne = numberThat((value) => value >= 0 && value < 1, 'Give a fraction below 1, such as 0.1 for 10%.');
export const count = numberThat((value) => Number.isInteger(value) && value >= 1, 'Give a whole number, 1 or more.');
export const seed = numberThat(
  (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 32,
  'Give a whole number from 0 to 4294967295.',
);

/** Values between commas. */
export function listOf<Value>(parse: Parser<Value>): Parser<Value[]> {
  return (text) => [...new Set(text.split(',').map((item) => parse(item.trim())))];
}

export function oneOf<Name extends string>(names: readonly Name[]): Parser<Name> {
  return (text) => {
    const name = names.find((candidate) => candidate === text);
    if (!name) throw new InvalidArgumentError(`Choose from ${names.join(', ')}.`);
    return name;
  };
}
