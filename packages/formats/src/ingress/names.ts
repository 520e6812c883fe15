import type { InputError } from '@pathloom/routing-model';
import type { Column } from '../table/columns.js';
import type { Table, TableShape } from '../table/table.js';
import { unknownNode } from '../text/nearest-names.js';
import { quote, type Source } from '../text/source.js';

/** What a name in a deployment can stand for. */
export type Named = 'user group' | 'ingress' | 'site';

/** A column that the table cannot do without. */
export function requiredColumn<Name extends string>(table: Table<Name>, shape: TableShape<Name>, name: Name): Column {
  const column = table.columns[name];
  if (column) return column;
  const problem = `the header has no column for the ${name === 'group' ? 'user group' : name}`;
  throw table.source.error(problem, `Name the columns like ${shape.example}.`);
}

/** Reads a column that must have a name in every row. */
export function requiredNames<Name extends string>(
  table: Table<Name>,
  shape: TableShape<Name>,
  name: Name,
): (row: number) => string {
  const { index, title } = requiredColumn(table, shape, name);
  const { source, rows, lines } = table;
  return (row) => {
    if (rows[row][index] !== '') return rows[row][index];
    throw source.error(`the ${quote(title)} cell is empty`, 'Fill it in, or remove the row.', lines[row]);
  };
}

/** The error for a name that is not among those of `where`, with the nearest that are. */
export function unknownName(
  source: Source,
  line: number,
  wanted: { kind: Named; name: string; where: string },
  names: Iterable<string>,
): InputError {
  const { kind, name, where } = wanted;
  const { advice = '' } = unknownNode(source, name, names, where);
  return source.error(`there is no ${kind} ${quote(name)} in ${where}`, advice.replace('node', kind), line);
}

/** A copy to keep. A string cut from a longer one holds all of that in memory. */
export function detached(name: string): string {
  return structuredClone(name);
}

/** Warns of names that differ only in case, spacing or punctuation, which may be one thing typed in two ways. */
export function warnOfSimilarNames(source: Source, names: Iterable<string>): void {
  const seen = new Map<string, string>();
  for (const name of names) {
    const folded = name.toLowerCase().replace(/(?<!\d)[\s_-]+|[\s_-](?!\d)/g, '');
    const other = seen.get(folded);
    if (other === undefined) seen.set(folded, name);
    else if (other !== name) {
      const message = 'Some names differ only in case or spacing. They were kept apart.';
      source.warn('similar-names', message, undefined, `${other} and ${name}`);
    }
  }
}
