import { chosenUnit, type Convert, type Measure } from '../text/measures.js';
import { type DecimalMark, localNumber, splitNumber } from '../text/numbers.js';
import { quote } from '../text/source.js';
import type { Column } from './columns.js';
import type { Table } from './table.js';

/** Reads one column, by row. An empty cell, or a column that the table lacks, gives undefined. */
export type CellReader<Value> = (row: number) => Value | undefined;

/** How to read a column of quantities. */
export interface Quantity {
  /** Its name in messages, such as `capacity`. */
  what: string;
  measure?: Measure;
  /** The flag that sets the unit of bare numbers, and its value. */
  flag?: string;
  unit?: string;
}

/** Any table, whatever its columns. */
export type Cells = Omit<Table<never>, 'columns'>;

const MISSING = /^(?:|[-–—?]|#?n\/?a|nan|null|none|unknown)$/i;
/** A number that means the same to everyone: not `1.234`, which is over a thousand in much of Europe. */
const UNAMBIGUOUS = /^(?![1-9]\d{0,2}\.\d{3}$)\d+(?:\.\d+)?$/;

/** Reads a column as text. */
export function textReader({ rows }: Cells, column: Column | undefined): CellReader<string> {
  return (row) => (column && rows[row][column.index]) || undefined;
}

/** Reads a column that must have text in every row. */
export function nameReader({ source, rows, lines }: Cells, column: Column): (row: number) => string {
  return (row) => {
    const name = rows[row][column.index];
    if (name === '')
      throw source.error(`the ${quote(column.title)} cell is empty`, 'Name a node, or remove the row.', lines[row]);
    return name;
  };
}

/** Reads the numbers of a table. Those that are clear settle the decimal mark of those that are not. */
export class NumberReader {
  private readonly table: Cells;
  private readonly numeric: number[];
  private marks?: Set<DecimalMark>;

  /** `numeric` lists every column that holds numbers. */
  constructor(table: Cells, numeric: readonly (Column | undefined)[]) {
    this.table = table;
    this.numeric = numeric.flatMap((column) => (column ? [column.index] : []));
  }

  /** Reads quantities of 0 or more. The unit is the cell's, else the header's, else the flag's, else a reported guess. */
  quantities(column: Column | undefined, quantity: Quantity): CellReader<number> {
    if (!column) return () => undefined;
    const { source, rows, lines } = this.table;
    const { what, measure } = quantity;
    const units = new Map<string, Convert | undefined>();
    return (row) => {
      const cell = rows[row][column.index];
      let value: number;
      let suffix = '';
      if (UNAMBIGUOUS.test(cell) && source.decimal !== ',') value = Number(cell);
      else if (MISSING.test(cell)) return undefined;
      else {
        const parts = splitNumber(cell);
        value = this.number(parts.digits, lines[row]);
        suffix = parts.suffix;
      }
      let convert = units.get(suffix);
      if (!convert)
        units.set(
          suffix,
          (convert = suffix === '' ? this.bareUnit(column, quantity, lines[row]) : measure?.unit(suffix)),
        );
      value = convert ? convert(value) : NaN;
      if (!Number.isFinite(value)) {
        const advice = `Write it like ${measure?.examples ?? '10 or 2.5'}${source.decimal ? ', and check --decimal' : ''}.`;
        throw source.error(`the ${what} ${quote(cell)} cannot be read`, advice, lines[row]);
      }
      if (value < 0) throw source.error(`the ${what} ${quote(cell)} is negative`, 'Give 0 or more.', lines[row]);
      return value;
    };
  }

  /** Reads degrees, signed or followed by a point of the compass. They have no thousands, so either mark is decimal. */
  degrees(column: Column | undefined, what: 'latitude' | 'longitude'): CellReader<number> {
    const { source, rows, lines } = this.table;
    const [limit, compass] = what === 'latitude' ? [90, /^°?\s*(?:N|(S))?$/i] : [180, /^°?\s*(?:E|(W))?$/i];
    return (row) => {
      const cell = column ? rows[row][column.index] : '';
      if (MISSING.test(cell)) return undefined;
      const { digits, suffix } = splitNumber(cell);
      const value = localNumber(digits, digits.includes(',') ? ',' : '.');
      const side = compass.exec(suffix);
      if (side && Math.abs(value) <= limit) return side.at(1) === undefined ? value : -Math.abs(value);
      const advice = `Give decimal degrees from -${limit} to ${limit}, and check that latitude and longitude are not swapped.`;
      throw source.error(`${quote(cell)} is not a ${what}`, advice, lines[row]);
    };
  }

  private bareUnit(column: Column, { what, measure, flag, unit }: Quantity, line: number): Convert {
    const { source } = this.table;
    if (!measure) return (value) => value;
    const chosen = unit === undefined || flag === undefined ? undefined : chosenUnit(measure, unit, flag);
    const stated = column.unit === undefined ? undefined : measure.unit(column.unit);
    const code = `${what}-unit`;
    if (stated) {
      if (chosen && chosen(1) !== stated(1))
        source.warn(`ignored-${code}`, `${flag ?? ''} was not used, since ${quote(column.title)} states its unit.`);
      return stated;
    }
    if (chosen && column.unit !== undefined) {
      source.warn(`replaced-${code}`, `The unit in ${quote(column.title)} is unknown, and ${flag ?? ''} replaced it.`);
    }
    if (chosen) return chosen;
    const advice = flag === undefined ? 'Put the unit in the header.' : `Set ${flag}, or put the unit in the header.`;
    if (column.unit !== undefined) {
      const bytes = /B(?:ps|\/s)|bytes?/.test(column.title);
      const problem = `the unit of ${quote(column.title)} ${bytes ? 'may be bytes or bits' : 'is unknown'}`;
      throw source.error(problem, bytes ? `Give rates in bits: multiply bytes by 8. ${advice}` : advice, line);
    }
    source.warn(`guessed-${code}`, `A ${what} with no unit was taken to be in ${measure.base}. ${advice}`, line);
    return (value) => value;
  }

  private number(digits: string, line: number): number {
    const { source, delimiter, stamped } = this.table;
    // Other formats than tables define the point as their decimal mark.
    if (delimiter === undefined && !digits.includes(',')) return localNumber(digits, '.');
    if (source.decimal)
      return localNumber(digits, stamped && delimiter === ',' && !digits.includes(',') ? '.' : source.decimal);
    const [point, comma] = [localNumber(digits, '.'), localNumber(digits, ',')];
    if (point === comma || Number.isNaN(comma)) return point;
    if (Number.isNaN(point)) return comma;

    const marks = (this.marks ??= this.clearMarks());
    const written = digits.includes(',') ? ',' : '.';
    if (marks.size === 2 || (marks.size === 0 && written === ',')) {
      const readings = `${Math.min(point, comma)} or ${Math.max(point, comma)}`;
      throw source.error(`${quote(digits)} could mean ${readings}`, 'Set --decimal to point or comma.', line);
    }
    const mark = marks.has(',') ? ',' : '.';
    const value = mark === '.' ? point : comma;
    if (mark !== written || (mark === '.' && (delimiter === ';' || (delimiter === '\t' && marks.size === 0)))) {
      source.warn(
        'guessed-decimal',
        `${quote(digits)} was read as ${value}, and numbers like it likewise. Set --decimal to point or comma.`,
        line,
      );
    }
    return value;
  }

  /** The decimal marks of the numbers that can be read in one way only. */
  private clearMarks(): Set<DecimalMark> {
    const marks = new Set<DecimalMark>();
    for (const cells of this.table.rows) {
      for (const index of this.numeric) {
        if (
          !cells[index].includes(',') &&
          (marks.has('.') ? !/\..*\./.test(cells[index]) : !cells[index].includes('.'))
        )
          continue;
        const { digits } = splitNumber(cells[index]);
        const asPoint = !Number.isNaN(localNumber(digits, '.'));
        if (asPoint === Number.isNaN(localNumber(digits, ','))) marks.add(asPoint ? '.' : ',');
      }
    }
    return marks;
  }
}
