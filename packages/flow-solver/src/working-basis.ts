import type { BlockTable } from './block-table.js';

/** Marks a position that holds no column, only a direction in which the prices stay as they are. */
export const OPEN = -1;

/** A column whose pivot is this small beside its own size depends on those already in the basis. */
const DEPENDENT = 1e-12;
/** A row of the inverse loses the entries that are this small beside its length, so that it stays sparse. */
const DUST = 1e-15;

/**
 * The columns that tie with the key of their block, one for each row, and the dense inverse of the matrix of their
 * differences from those keys. Blocks take no room in it, which is what makes a pivot cheap.
 */
export class WorkingBasis {
  readonly size: number;
  /** By position. */
  readonly columns: Int32Array;
  /** By position: the column's value. At an open position it is an error that the prices have yet to remove. */
  readonly values: Float64Array;
  /** By position: the largest entry of the difference, which turns a value into a change in the rows. */
  readonly scales: Float64Array;
  /** By column. */
  readonly has: Uint8Array;
  /** By block: how many of its columns are here. */
  readonly counts: Int32Array;
  /** By row: what is left of the target with every block on its key. */
  private readonly remainder: Float64Array;
  private readonly inverse: Float64Array[];
  private readonly difference: Float64Array;
  private readonly solved: Float64Array;

  /** Takes in as many of `columns` as are independent. */
  constructor(
    private readonly table: BlockTable,
    columns: readonly number[],
  ) {
    const size = (this.size = table.rows.length);
    this.columns = new Int32Array(size).fill(OPEN);
    this.values = new Float64Array(size);
    this.scales = new Float64Array(size).fill(1);
    this.has = new Uint8Array(table.columns.length);
    this.counts = new Int32Array(table.keys.length);
    [this.difference, this.solved] = [new Float64Array(size), new Float64Array(size)];
    const whole = new Float64Array(size * size);
    this.inverse = table.rows.map((_, row) => whole.subarray(row * size, (row + 1) * size).fill(1, row, row + 1));
    this.remainder = Float64Array.from(table.targets);
    table.keys.forEach((key, block) => table.addColumnTo(this.remainder, key, -table.widths[block]));

    for (const column of columns) {
      const scale = this.solveFor(column);
      let [best, most] = [OPEN, DEPENDENT * scale];
      for (let position = 0; position < size; position++) {
        const pivot = Math.abs(this.solved[position]);
        if (this.columns[position] === OPEN && pivot > most) [best, most] = [position, pivot];
      }
      if (best !== OPEN) this.pivot(best, column, scale);
    }
  }

  /** The change in prices that makes the column at `position` dearer than its key by 1, and keeps all other ties. */
  row(position: number): Float64Array {
    return this.inverse[position];
  }

  length(position: number): number {
    const row = this.inverse[position];
    let sum = 0;
    for (let at = 0; at < row.length; at++) sum += row[at] * row[at];
    return Math.sqrt(sum);
  }

  /** Writes the row at `position`, times `sign`, at unit length. */
  direction(position: number, sign: number, into: Float64Array): void {
    const row = this.inverse[position];
    const factor = sign / this.length(position);
    for (let at = 0; at < row.length; at++) into[at] = Math.abs(row[at] * factor) > DUST ? row[at] * factor : 0;
  }

  computeValues(): void {
    const { inverse, remainder, values, size } = this;
    for (let position = 0; position < size; position++) {
      const row = inverse[position];
      let sum = 0;
      for (let at = 0; at < size; at++) sum += row[at] * remainder[at];
      values[position] = sum;
    }
  }

  open(position: number): void {
    const column = this.columns[position];
    if (column === OPEN) return;
    this.columns[position] = OPEN;
    this.has[column] = 0;
    this.counts[this.table.blockOf[column]]--;
  }

  enter(position: number, column: number): void {
    this.pivot(position, column, this.solveFor(column));
  }

  /** Makes `column` the key of its block, which has no column in the basis. */
  changeKey(column: number): void {
    const { table, remainder } = this;
    const block = table.blockOf[column];
    table.addColumnTo(remainder, table.keys[block], table.widths[block]);
    table.addColumnTo(remainder, column, -table.widths[block]);
    table.keys[block] = column;
  }

  /** Swaps the column at `position` with the key of its block. The solution stays the same. */
  swapWithKey(position: number): void {
    const { table, columns, values, inverse, size } = this;
    const column = columns[position];
    const block = table.blockOf[column];
    const key = table.keys[block];
    const own = inverse[position];
    for (let at = 0; at < size; at++) own[at] = -own[at];
    values[position] = table.widths[block] - values[position];
    for (let other = 0; other < size; other++) {
      if (other === position || columns[other] === OPEN || table.blockOf[columns[other]] !== block) continue;
      const row = inverse[other];
      for (let at = 0; at < size; at++) own[at] -= row[at];
      values[position] -= values[other];
      this.scales[other] += this.scales[position];
    }
    this.changeKey(column);
    columns[position] = key;
    this.has[column] = 0;
    this.has[key] = 1;
  }

  /** Expresses a column's difference from its key in terms of the basis, and returns its largest entry. */
  private solveFor(column: number): number {
    const { table, difference, solved, inverse, size } = this;
    table.addColumnTo(difference, column, 1);
    table.addColumnTo(difference, table.keys[table.blockOf[column]], -1);
    solved.fill(0);
    let scale = 0;
    for (let at = 0; at < size; at++) {
      const entry = difference[at];
      if (entry === 0) continue;
      difference[at] = 0;
      scale = Math.max(scale, Math.abs(entry));
      for (let position = 0; position < size; position++) solved[position] += inverse[position][at] * entry;
    }
    return scale;
  }

  private pivot(position: number, column: number, scale: number): void {
    const { solved, inverse, size } = this;
    const own = inverse[position];
    for (let at = 0; at < size; at++) own[at] /= solved[position];
    for (let other = 0; other < size; other++) {
      const factor = solved[other];
      if (factor === 0 || other === position) continue;
      const row = inverse[other];
      for (let at = 0; at < size; at++) row[at] -= factor * own[at];
    }
    this.columns[position] = column;
    this.scales[position] = scale;
    this.has[column] = 1;
    this.counts[this.table.blockOf[column]]++;
  }
}
