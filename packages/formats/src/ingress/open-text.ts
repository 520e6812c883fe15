import { InputError } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { Source } from '../text/source.js';

/** A little less than the longest string that V8 can hold. */
export const MOST_TABLE_MB = 530;

/** Decodes a table that may have millions of rows. */
export function openText(input: string | Uint8Array, options: TextOptions): Source {
  if (input.length <= MOST_TABLE_MB * 1e6) return new Source(input, options);
  throw new InputError({
    file: options.file,
    problem: `the table is larger than ${MOST_TABLE_MB} MB, the most that can be read`,
    advice: 'Keep one row for each user group and ingress, merge groups that route alike, or shorten the names.',
  });
}
