import type { Measure } from '../text/measures.js';

/** What a column may be called. */
export interface Field {
  /** In lower case without punctuation, the most telling first. */
  names: readonly string[];
  /** The kind of unit that may follow the name. */
  measure?: Measure;
}

/** The fields of one kind of table. */
export type Schema<Name extends string> = Record<Name, Field>;

/** A column that was found in a header. */
export interface Column {
  index: number;
  /** The header as written. */
  title: string;
  /** Which of the field's names it has. */
  name: string;
  /** What the header gives after the name, such as `Gbps`. */
  unit?: string;
}

/** The columns found for the fields of a schema. */
export type Columns<Name extends string> = Partial<Record<Name, Column>>;

function fold(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** Matches `Capacity`, `capacity (Gbps)`, `capacity_gbps`, `capacityGbps` or `Capacity in Gbit/s` to a field. */
function matchTitle(title: string, { names, measure }: Field): Pick<Column, 'name' | 'unit'> | undefined {
  if (title.length > 100 || /^(?:\d|$)/.test(title)) return undefined;
  const bracketed = /^(.+)[([](?:in )?(.*)[)\]]\W*$/i.exec(title);
  const name = fold(bracketed?.[1] ?? title);
  if (names.includes(name)) return { name, unit: bracketed?.[2].trim() ?? (measure?.unit(title) && title) };
  if (!measure) return undefined;
  for (let cut = 1; cut < title.length; cut++) {
    const [stem, unit] = [
      fold(title.slice(0, cut)),
      title
        .slice(cut)
        .replace(/^[\s_,/-]*(?:in[\s_]+)?/i, '')
        .trim(),
    ];
    // A lone letter is a unit only when set apart: `delays` is not a delay in seconds.
    const apart = unit.length > 1 || /[\s_]/.test(title[cut]);
    if (apart && names.includes(stem) && measure.unit(unit)) return { name: stem, unit };
  }
  return undefined;
}

/** Every column that could hold the field, the best first. */
export function candidates(header: readonly string[], field: Field): Column[] {
  return header
    .flatMap((title, index) => {
      const match = matchTitle(title.trim(), field);
      return match ? [{ index, title: title.trim(), ...match }] : [];
    })
    .sort((a, b) => field.names.indexOf(a.name) - field.names.indexOf(b.name));
}

/** The best column for each field of the schema. */
export function findColumns<Name extends string>(header: readonly string[], schema: Schema<Name>): Columns<Name> {
  const columns: Columns<Name> = {};
  for (const name of Object.keys(schema) as Name[]) {
    const best = candidates(header, schema[name]).at(0);
    if (best) columns[name] = best;
  }
  return columns;
}
