import type { Warning } from '@pathloom/formats';
import type { OutputFlags } from '../flags/output.js';
import { printable, someOf } from './text.js';

/** Prints a result, for a script or for a person. */
export function print({ json, out, report }: OutputFlags, result: object, describe: () => string[]): void {
  console.log(json ? JSON.stringify(result) : describe().map(printable).join('\n'));
  const written = [out, report].filter((path) => path !== undefined);
  if (!json && written.length > 0) complain('note', `Wrote ${written.join(' and ')}.`);
}

/** Writes a labelled line to standard error. */
export function complain(label: 'warning' | 'error' | 'note', message: string): void {
  const colour = { error: 31, warning: 33, note: 36 }[label];
  const plain = !process.stderr.isTTY || Boolean(process.env.NO_COLOR);
  console.error(`${plain ? label : `\x1b[${colour}m${label}\x1b[0m`}: ${printable(message)}`);
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { file, line, message, items } of warnings) {
    const place = file === undefined ? '' : `${file}${line === undefined ? '' : `:${line}`}: `;
    complain('warning', `${place}${message}${items ? ` (${someOf(items, 3)})` : ''}`);
  }
}
