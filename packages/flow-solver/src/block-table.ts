import type { Entries } from './block-program.js';

const NO_ENTRIES: Entries = { indices: [], values: [] };

/**
 * The coefficients of a block program, in the form Σ entries × value = target for each row, with every column in a
 * block whose values add up to its width. Each block starts with an empty column that takes up what the others leave.
 */
export class BlockTable {
  readonly rows: Entries[] = [];
  readonly targets: number[] = [];

  readonly columns: Entries[] = [];
  readonly costs: number[] = [];
  /** By column: its largest entry, against which rounding error is judged. */
  readonly sizes: number[] = [];
  readonly blockOf: number[] = [];
  /** By column: the one added before it to the same block, or -1. */
  readonly previous: number[] = [];

  readonly widths: number[] = [];
  readonly lastColumn: number[] = [];
  /** By block: its cheapest column at the present prices. A block of infinite width keeps its empty one. */
  readonly keys: number[] = [];

  addBlock(width: number): number {
    const block = this.widths.push(width) - 1;
    this.lastColumn.push(-1);
    this.keys.push(this.addColumn(block, 0, NO_ENTRIES));
    return block;
  }

  addColumn(block: number, cost: number, entries: Entries): number {
    const column = this.columns.push(entries) - 1;
    const { indices, values } = entries;
    let size = 0;
    for (let at = 0; at < indices.length; at++) {
      const row = this.rows[indices[at]];
      row.indices.push(column);
      row.values.push(values[at]);
      size = Math.max(size, Math.abs(values[at]));
    }
    this.costs.push(cost);
    this.sizes.push(size);
    this.blockOf.push(block);
    this.previous.push(this.lastColumn[block]);
    this.lastColumn[block] = column;
    return column;
  }

  addRow(target: number, entries: Entries): number {
    const row = this.rows.push(entries) - 1;
    this.targets.push(target);
    entries.indices.forEach((column, at) => {
      this.columns[column].indices.push(row);
      this.columns[column].values.push(entries.values[at]);
      this.sizes[column] = Math.max(this.sizes[column], Math.abs(entries.values[at]));
    });
    return row;
  }

  /** Adds `factor` times a column to a vector by row. */
  addColumnTo(byRow: Float64Array, column: number, factor: number): void {
    const { indices, values } = this.columns[column];
    for (let at = 0; at < indices.length; at++) byRow[indices[at]] += factor * values[at];
  }

  /** Adds each row, times its factor, to a vector by column. */
  addRowsTo(byColumn: Float64Array, factors: ArrayLike<number>): void {
    for (let row = 0; row < this.rows.length; row++) {
      const factor = factors[row];
      if (factor === 0) continue;
      const { indices, values } = this.rows[row];
      for (let at = 0; at < indices.length; at++) byColumn[indices[at]] += factor * values[at];
    }
  }
}
