import type { Advertisement, Deployment } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { textReader } from '../table/cells.js';
import { writeCsv } from '../table/write-csv.js';
import type { Warning } from '../text/source.js';
import { ingressFinder } from './ingress-finder.js';
import { requiredColumn } from './names.js';
import { openText } from './open-text.js';
import { prefixNumbers } from './prefix-numbers.js';
import { readPieces, warnOfRow } from './read-pieces.js';
import { ADVERTISEMENT } from './tables.js';

const PREFIX_LIMIT = { count: 100_000, why: 'an advertisement has at most 100,000' };

/**
 * Reads a table of `prefix,ingress`, with prefixes counted from 0. A row with no ingress stands for a prefix that is
 * advertised nowhere. Given a deployment, checks the names against it.
 */
export function readAdvertisement(
  input: string | Uint8Array,
  deployment?: Deployment,
  options: TextOptions = {},
): { advertisement: Advertisement; warnings: Warning[] } {
  const file = openText(input, options);
  const findIngress = deployment && ingressFinder(deployment);
  const prefixes: (Set<string> | undefined)[] = [];
  for (const table of readPieces(file, ADVERTISEMENT)) {
    const { source, columns, lines } = table;
    const prefixOf = prefixNumbers(table, ADVERTISEMENT, PREFIX_LIMIT);
    const ingressName = textReader(table, requiredColumn(table, ADVERTISEMENT, 'ingress'));
    if (columns.site && !deployment) {
      source.warn('ignored-sites', 'The sites were not used, since there is no deployment to look them up in.');
    }
    for (let row = 0; row < lines.length; row++) {
      const [prefix, name] = [prefixOf(row), ingressName(row)];
      const ingresses = (prefixes[prefix] ??= new Set());
      if (name === undefined) continue;
      const id = findIngress ? deployment.ingresses[findIngress(table, row, name, columns.site)].id : name;
      if (ingresses.has(id)) {
        const message = 'Some rows are listed again. Each counts once.';
        warnOfRow(source, 'repeated-rows', message, lines[row], `prefix ${prefix} over ${id}`);
      }
      ingresses.add(id);
    }
  }
  const advertisement = Array.from(prefixes, (ingresses, prefix) => {
    const message = 'Some prefixes have no row, and are advertised nowhere. Prefixes are counted from 0.';
    if (!ingresses) warnOfRow(file, 'missing-prefixes', message, undefined, `prefix ${prefix}`);
    return [...(ingresses ?? [])];
  });
  return { advertisement, warnings: file.warnings };
}

/** Writes an advertisement as CSV. A prefix that is advertised nowhere gets a row with no ingress. */
export function writeAdvertisement(advertisement: Advertisement): string {
  const rows = advertisement.flatMap((ids, prefix) => (ids.length > 0 ? ids.map((id) => [prefix, id]) : [[prefix]]));
  return writeCsv([['prefix', 'ingress'], ...rows], ADVERTISEMENT.stamp);
}
