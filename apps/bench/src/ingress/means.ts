import type { Figures } from '../part.js';

/** The mean over the rows of each figure that is a number. */
export function means(rows: readonly Figures[]): Figures {
  const names = Object.keys(rows[0]).filter((name) => rows.every((row) => typeof row[name] === 'number'));
  return Object.fromEntries(
    names.map((name) => [`mean.${name}`, rows.reduce((sum, row) => sum + Number(row[name]), 0) / rows.length]),
  );
}
