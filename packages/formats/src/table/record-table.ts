import { quote, type Source } from '../text/source.js';
import { candidates, type Column, type Columns, type Schema } from './columns.js';
import type { Table } from './table.js';

/** A node, link or demand of a structured file, with its attributes as text. */
export interface AttributeRecord {
  line: number;
  attributes: ReadonlyMap<string, string>;
}

/**
 * Lays records out as a table, so that attributes have the synonyms and units that columns have.
 * Records need not agree on a name: each gives its value under the best one that it has.
 */
export function recordTable<Name extends string>(
  source: Source,
  records: readonly AttributeRecord[],
  schema: Schema<Name>,
  stamped: boolean,
): Table<Name> {
  const keys = new Set<string>();
  for (const { attributes } of records) for (const key of attributes.keys()) keys.add(key);
  const columns: Columns<Name> = {};
  const choices: Column[][] = [];
  for (const name of Object.keys(schema) as Name[]) {
    const found = candidates([...keys], schema[name]);
    if (found.length === 0) continue;
    // The Topology Zoo gives LinkSpeedRaw in bit/s, and repeats it as LinkSpeed with the unit elsewhere.
    const zoo = found[0].name === 'linkspeedraw';
    columns[name] = { ...found[0], index: choices.length, ...(zoo && { unit: 'bps' }) };
    choices.push(zoo ? [found[0]] : found);
  }
  const titles = [...keys];
  const rows = records.map(({ attributes, line }) =>
    choices.map((found) => {
      const column = found.find(({ index }) => attributes.has(titles[index]));
      if (!column) return '';
      if (column.unit !== found[0].unit) {
        throw source.error(
          `${quote(column.title)} stands here for ${quote(found[0].title)}, in another unit`,
          'Use one name throughout.',
          line,
        );
      }
      const text = attributes.get(titles[column.index]) ?? '';
      return stamped ? text : source.tidy(text);
    }),
  );
  return { source, columns, stamped, rows, lines: records.map(({ line }) => line) };
}
