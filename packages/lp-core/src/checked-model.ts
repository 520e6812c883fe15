import {
  checkBounds,
  checkFinite,
  checkIndex,
  type ColumnBatch,
  packColumns,
  packRows,
  type RowBatch,
} from './batch.js';
import type { Column, LpModel, LpResult, Row, SolveOptions } from './model.js';

/** What a back end implements. Its arguments have been checked, and its batches are never empty. */
export interface Backend extends Pick<LpModel, 'setCost' | 'setColumnBounds' | 'setRowBounds' | 'dispose'> {
  addColumns(batch: ColumnBatch, first: number): void;
  addRows(batch: RowBatch, first: number): void;
  solve(options: Required<SolveOptions>): LpResult;
}

/** Checks every argument in one place, so that all back ends refuse the same things and a refused call changes nothing. */
export class CheckedModel implements LpModel {
  rowCount = 0;
  columnCount = 0;

  constructor(private backend: Backend | undefined) {}

  private get live(): Backend {
    if (this.backend) return this.backend;
    throw new RangeError('The model has been disposed.');
  }

  addColumns(columns: readonly Column[]): number {
    const first = this.columnCount;
    if (columns.length > 0) this.live.addColumns(packColumns(columns, this.rowCount), first);
    this.columnCount += columns.length;
    return first;
  }

  addRows(rows: readonly Row[]): number {
    const first = this.rowCount;
    if (rows.length > 0) this.live.addRows(packRows(rows, this.columnCount), first);
    this.rowCount += rows.length;
    return first;
  }

  setCost(column: number, cost: number): void {
    this.live.setCost(checkIndex(column, this.columnCount, 'column'), checkFinite(cost, 'cost'));
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    checkBounds(lower, upper);
    this.live.setColumnBounds(checkIndex(column, this.columnCount, 'column'), lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    checkBounds(lower, upper);
    this.live.setRowBounds(checkIndex(row, this.rowCount, 'row'), lower, upper);
  }

  solve({ timeLimitSeconds = Infinity, mipGap = 0, method = 'auto' }: SolveOptions = {}): LpResult {
    if (!(timeLimitSeconds >= 0)) throw new RangeError(`The time limit must be 0 or more, not ${timeLimitSeconds}.`);
    if (!(mipGap >= 0)) throw new RangeError(`The gap must be 0 or more, not ${mipGap}.`);
    return this.live.solve({ timeLimitSeconds, mipGap, method });
  }

  dispose(): void {
    this.backend?.dispose();
    this.backend = undefined;
  }
}
