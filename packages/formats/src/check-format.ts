import { InputError } from '@pathloom/routing-model';

/** Throws unless `format` is one of `known`. Callers in JavaScript, and flags, can pass anything. */
export function checkFormat(format: string, known: readonly string[], use: string): void {
  if (!known.includes(format)) {
    throw new InputError({
      problem: `"${format}" is not a format for ${use}`,
      advice: `Give one of ${known.join(', ')}.`,
    });
  }
}
