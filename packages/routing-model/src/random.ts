import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { InputError } from './input-error.js';

/** A source of uniform numbers from 0 up to, but not including, 1. */
export type Random = () => number;

/** The same seed gives the same numbers on every machine. It is a whole number from 0 to 2³² − 1. */
export function createRandom(seed: number): Random {
  if (!Number.isInteger(seed) || seed < 0 || seed >= 2 ** 32) {
    throw new InputError({ problem: `the seed is ${seed}`, advice: 'Give a whole number from 0 to 4294967295.' });
  }
  const generator = mersenne(seed);
  return () => uniformFloat64(generator);
}
