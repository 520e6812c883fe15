import { checkBounds, checkCost, checkIndex, type ColumnBatch, packColumns, packRows, type RowBatch } from './batch.js';
import {
  type Column,
  type LpModel,
  type LpResult,
  type LpSolver,
  type ModelOptions,
  type Row,
  type SolveOptions,
  SolverError,
} from './model.js';

/** One solve, as a back end sees it. */
export interface SolveRequest extends Required<Pick<SolveOptions, 'mipGap' | 'method'>> {
  /** On the clock of `performance.now()`. One solve may take several runs, which share it. */
  deadlineMs: number;
}

/**
 * What a back end implements. Its arguments have been checked, its batches are never empty, its integer columns have
 * integer bounds, and it is never asked to solve a model without columns.
 */
export interface Backend extends Pick<LpModel, 'setCost' | 'setColumnBounds' | 'setRowBounds' | 'dispose'> {
  addColumns(batch: ColumnBatch, first: number): void;
  addRows(batch: RowBatch, first: number): void;
  solve(request: SolveRequest): LpResult;
}

/** Makes a solver of a back end. */
export function checkedSolver(name: string, createBackend: (options: Required<ModelOptions>) => Backend): LpSolver {
  return {
    name,
    createModel({ sense = 'minimize', tolerance = 1e-7 } = {}) {
      checkChoice(sense, ['minimize', 'maximize'], 'sense');
      if (!(tolerance >= 1e-10 && tolerance < 1)) {
        throw new RangeError(`The tolerance must be at least 1e-10 and below 1, not ${tolerance}.`);
      }
      const backend = guard(name, () => createBackend({ sense, tolerance }));
      return new CheckedModel(name, backend, tolerance);
    },
  };
}

/**
 * Checks every argument and settles the corner cases in one place, so that all back ends refuse and answer the same
 * things and a refused call changes nothing.
 */
class CheckedModel implements LpModel {
  rowCount = 0;
  columnCount = 0;
  private readonly integers = new Set<number>();
  /** Integer columns with no integer between their bounds. */
  private readonly impossibleColumns = new Set<number>();
  /** Rows whose bounds exclude 0. Kept up only while there are no columns, when they decide the outcome. */
  private readonly nonZeroRows = new Set<number>();

  constructor(
    private readonly name: string,
    private backend: Backend | undefined,
    private readonly tolerance: number,
  ) {}

  addColumns(columns: readonly Column[]): number {
    const backend = this.live();
    const first = this.columnCount;
    if (columns.length === 0) return first;
    const batch = packColumns(columns, this.rowCount);
    for (const at of batch.integers) {
      this.integers.add(first + at);
      [batch.lower[at], batch.upper[at]] = this.roundInwards(first + at, batch.lower[at], batch.upper[at]);
    }
    guard(this.name, () => backend.addColumns(batch, first));
    this.columnCount += columns.length;
    return first;
  }

  addRows(rows: readonly Row[]): number {
    const backend = this.live();
    const first = this.rowCount;
    if (rows.length === 0) return first;
    const batch = packRows(rows, this.columnCount);
    guard(this.name, () => backend.addRows(batch, first));
    if (this.columnCount === 0) batch.lower.forEach((lower, at) => this.noteRow(first + at, lower, batch.upper[at]));
    this.rowCount += rows.length;
    return first;
  }

  setCost(column: number, cost: number): void {
    const backend = this.live();
    checkIndex(column, this.columnCount, 'column');
    checkCost(cost);
    guard(this.name, () => backend.setCost(column, cost));
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    const backend = this.live();
    checkIndex(column, this.columnCount, 'column');
    checkBounds(lower, upper);
    if (this.integers.has(column)) [lower, upper] = this.roundInwards(column, lower, upper);
    guard(this.name, () => backend.setColumnBounds(column, lower, upper));
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    const backend = this.live();
    checkIndex(row, this.rowCount, 'row');
    checkBounds(lower, upper);
    guard(this.name, () => backend.setRowBounds(row, lower, upper));
    if (this.columnCount === 0) this.noteRow(row, lower, upper);
  }

  solve({ timeLimitSeconds = Infinity, mipGap = 0, method = 'auto' }: SolveOptions = {}): LpResult {
    const backend = this.live();
    if (!(timeLimitSeconds >= 0)) throw new RangeError(`The time limit must be 0 or more, not ${timeLimitSeconds}.`);
    if (!(mipGap >= 0 && mipGap < Infinity))
      throw new RangeError(`The gap must be finite and 0 or more, not ${mipGap}.`);
    checkChoice(method, ['auto', 'primal', 'dual'], 'method');
    // Left to themselves, the libraries finish some models before they first look at the clock.
    if (timeLimitSeconds === 0) return { status: 'time-limit' };
    if (this.impossibleColumns.size > 0) return { status: 'infeasible' };
    if (this.columnCount === 0) return this.solveWithoutColumns();

    const deadlineMs = performance.now() + 1000 * timeLimitSeconds;
    const result = guard(this.name, () => backend.solve({ deadlineMs, mipGap, method }));
    if (result.solution) {
      const { values } = result.solution;
      // Adding 0 turns -0 into 0.
      for (const column of this.integers) values[column] = Math.round(values[column]) + 0;
    }
    return result;
  }

  dispose(): void {
    const { backend } = this;
    this.backend = undefined;
    guard(this.name, () => backend?.dispose());
  }

  private live(): Backend {
    if (this.backend) return this.backend;
    throw new RangeError('The model has been disposed.');
  }

  private roundInwards(column: number, lower: number, upper: number): [number, number] {
    const least = Math.ceil(lower - this.tolerance);
    const most = Math.floor(upper + this.tolerance);
    if (least > most) this.impossibleColumns.add(column);
    else this.impossibleColumns.delete(column);
    return [least, Math.max(least, most)];
  }

  private noteRow(row: number, lower: number, upper: number): void {
    if (lower > this.tolerance || upper < -this.tolerance) this.nonZeroRows.add(row);
    else this.nonZeroRows.delete(row);
  }

  private solveWithoutColumns(): LpResult {
    if (this.nonZeroRows.size > 0) return { status: 'infeasible' };
    const solution = { objective: 0, values: new Float64Array(), duals: new Float64Array(this.rowCount) };
    return { status: 'optimal', solution };
  }
}

function checkChoice(value: string, choices: readonly string[], what: string): void {
  if (!choices.includes(value)) throw new RangeError(`The ${what} must be one of ${choices.join(', ')}, not ${value}.`);
}

function guard<T>(name: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    if (cause instanceof SolverError) throw cause;
    throw new SolverError(`The ${name} solver failed: ${String(cause)}`, { cause });
  }
}
