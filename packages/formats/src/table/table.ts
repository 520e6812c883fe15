import { checkStamp, isOwnFormat, type Stamp } from '../stamp.js';
import { quote, type Source } from '../text/source.js';
import { candidates, type Columns, type Field, findColumns, type Schema } from './columns.js';
import { restore } from './formula.js';
import { type Rows, splitRows } from './rows.js';

/** Rows of text under known columns: a CSV file, or the attributes of a graph's nodes or links. */
export interface Table<Name extends string> extends Rows {
  source: Source;
  columns: Columns<Name>;
  /** Whether this package wrote it, so that its text is exact. */
  stamped: boolean;
  delimiter?: string;
}

/** Where the header of a delimited file is. */
export interface Header {
  delimiter: string;
  /** Its place among the rows that are not blank. */
  row: number;
  cells: string[];
  line: number;
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
const SAMPLE_ROWS = 100;
const STAMP_FIELDS = { format: { names: ['format'] }, version: { names: ['version'] } };

/** Finds the first row, under any delimiter, that `accept` takes for the header. Rows above it are a title. */
export function findHeader(
  source: Source,
  accept: (cells: string[], below: string[][]) => boolean,
): Header | undefined {
  let commented: Header | undefined;
  for (const delimiter of DELIMITERS) {
    const { rows, lines } = splitRows(source, { delimiter, sample: SAMPLE_ROWS });
    for (const [row, cells] of rows.entries()) {
      // Cut at spaces, a sentence or a header with another delimiter can pass for a header.
      if (delimiter === ' ' && (cells.length !== rows.at(row + 1)?.length || /[,;\t]/.test(cells.join('')))) continue;
      if (!accept(cells, rows.slice(row + 1))) continue;
      const header = { delimiter, row, cells, line: lines[row] };
      if (!cells[0].startsWith('#')) return header;
      commented ??= header;
    }
  }
  return commented;
}

/** What a table must look like. */
export interface TableShape<Name extends string> {
  schema: Schema<Name>;
  /** The columns that mark a row as the header. */
  isHeader: (columns: Columns<Name>) => boolean;
  /** A header to show in messages. */
  example: string;
  stamp: Stamp;
}

/** Reads a delimited file whose columns are known by their names. */
export function readTable<Name extends string>(source: Source, shape: TableShape<Name>): Table<Name> {
  const header = findHeader(source, (cells) => shape.isHeader(findColumns(cells, shape.schema)));
  if (!header) {
    const first = source.text.search(/\S/);
    throw source.error(
      `no header was found; the file starts ${quote(source.text.slice(first, first + 100).split('\n')[0])}`,
      `Start it with a line such as ${shape.example}.`,
      source.lineAt(first),
    );
  }
  const columns = findColumns(header.cells, shape.schema);
  const body = readBody(source, header);
  const stamped = readStamp(source, header, body, shape.stamp);
  for (const cells of body.rows) {
    for (let i = 0; i < cells.length; i++) cells[i] = restore(stamped ? cells[i] : source.tidy(cells[i]));
  }
  checkColumns(source, header, shape.schema, stamped);
  if (body.rows.length === 0)
    throw source.error('there are no rows below the header', 'Add them. The file may be cut off.', header.line);
  return { source, columns, stamped, delimiter: header.delimiter, ...body };
}

/** The rows below the header, each as wide as it is. */
function readBody(source: Source, header: Header): Rows {
  const all = splitRows(source, header);
  const width = header.cells.length;
  const named = header.cells.findLastIndex((cell) => cell !== '') + 1;
  const body: Rows = { rows: [], lines: [] };
  let [narrowest, widest] = [Infinity, 0];
  for (let i = all.lines.findIndex((line) => line >= header.line) + 1; i < all.rows.length; i++) {
    const [cells, line] = [all.rows[i], all.lines[i]];
    const comment = cells[0].startsWith('#') && (cells.length < named || cells.slice(1).every((cell) => cell === ''));
    if (comment || (cells[0] === header.cells[0] && cells.every((cell, column) => cell === header.cells[column]))) {
      source.warn('skipped-lines', 'Comments and repeats of the header were skipped.', line, `line ${line}`);
      continue;
    }
    // One empty cell too many can be an unquoted decimal comma, unless every row has it.
    const uneven = body.rows.length > 0 && cells.length !== widest && Math.max(cells.length, widest) > width;
    if (uneven || (cells.length > width && cells.slice(width).some((cell) => cell !== ''))) {
      const [count, at] = cells.length > width ? [cells.length, line] : [widest, body.lines[0]];
      throw source.error(
        `the row has ${count} cells and the header has ${width}`,
        `Put quotes around any cell that holds ${quote(header.delimiter)}.`,
        at,
      );
    }
    if (cells.length < named) {
      if (i === all.rows.length - 1 && narrowest >= named && !source.text.endsWith('\n')) {
        throw source.error(
          `the last row has ${cells.length} cells and the header has ${named}`,
          'Complete it. The file may be cut off.',
          line,
        );
      }
      source.warn(
        'short-rows',
        'Some rows are shorter than the header. Their last cells were taken as empty.',
        line,
        `line ${line}`,
      );
    }
    narrowest = Math.min(narrowest, cells.length);
    widest = Math.max(widest, cells.length);
    while (cells.length < named) cells.push('');
    body.rows.push(cells);
    body.lines.push(line);
  }
  return body;
}

/** Checks every row, since files can be joined. Rows that the user added may leave the stamp out. */
function readStamp(source: Source, header: Header, { rows, lines }: Rows, expected: Stamp): boolean {
  const { format, version } = findColumns(header.cells, STAMP_FIELDS);
  if (!format) return false;
  let stamped = false;
  for (const [i, cells] of rows.entries()) {
    if (!isOwnFormat(cells[format.index])) continue;
    stamped = checkStamp(
      source,
      { format: cells[format.index], version: version && cells[version.index], line: lines[i] },
      expected,
    );
  }
  return stamped;
}

function checkColumns(source: Source, { cells, line }: Header, schema: Schema<string>, stamped: boolean): void {
  const used = new Set<number>();
  for (const field of Object.values<Field>(stamped ? { ...schema, ...STAMP_FIELDS } : schema)) {
    const found = candidates(cells, field);
    if (found.length > 1 && found[0].name === found[1].name) {
      throw source.error(
        `the columns ${quote(found[0].title)} and ${quote(found[1].title)} give the same thing`,
        'Remove or rename one.',
        line,
      );
    }
    if (found.length > 0) used.add(found[0].index);
  }
  for (const [index, title] of cells.entries()) {
    if (title !== '' && !used.has(index)) source.warn('ignored-columns', 'Some columns were not used.', line, title);
  }
}
