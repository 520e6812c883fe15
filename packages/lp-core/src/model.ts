/** The non-zero entries of a row or column. An index appears at most once. */
export interface SparseVector {
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** A variable. */
export interface Column {
  /** Default 0. */
  cost?: number;
  /** Default 0. */
  lower?: number;
  /** Default Infinity. */
  upper?: number;
  /** Fractional bounds are rounded inwards. If no integer lies between them, the model is infeasible. */
  integer?: boolean;
  /** Its coefficients in rows that exist already. */
  entries?: SparseVector;
}

/** A constraint: lower ≤ Σ coefficient × variable ≤ upper. */
export interface Row {
  /** Default -Infinity. */
  lower?: number;
  /** Default Infinity. */
  upper?: number;
  /** Its coefficients in columns that exist already. */
  entries?: SparseVector;
}

/** Settings that hold for the life of a model. */
export interface ModelOptions {
  /** Default `minimize`. */
  sense?: 'minimize' | 'maximize';
  /** How far a bound or a reduced cost may be off, where the back end lets us choose. At least 1e-10; default 1e-7. */
  tolerance?: number;
}

/** Settings for one solve. */
export interface SolveOptions {
  /** Counted from the start of this solve. With 0 the result is always `time-limit`. Default Infinity. */
  timeLimitSeconds?: number;
  /** The relative gap at which a mixed-integer program counts as solved. Default 0. */
  mipGap?: number;
  /**
   * A hint. `primal` suits a model that has gained columns or new costs since the last solve, and `dual` one that has
   * gained rows or new bounds; both skip presolve. Only HiGHS takes it. Default `auto`.
   */
  method?: 'auto' | 'primal' | 'dual';
}

/** A point that meets every constraint. */
export interface Solution {
  objective: number;
  /** By column. */
  values: Float64Array;
  /**
   * By row: how fast the objective grows as the row's binding bound is raised.
   * Empty for a model with integer columns, and for a solve that ran out of time.
   */
  duals: Float64Array;
}

/** How a solve ended. Out of time, it has a solution only if a feasible one had been found. */
export type LpResult =
  | { status: 'optimal'; solution: Solution }
  | { status: 'time-limit'; solution?: Solution }
  | { status: 'infeasible' | 'unbounded'; solution?: undefined };

/** A linear or mixed-integer program that can be changed and solved again. Rows and columns count from 0. */
export interface LpModel {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Returns the index of the first one added. */
  addColumns(columns: readonly Column[]): number;
  /** Returns the index of the first one added. */
  addRows(rows: readonly Row[]): number;
  setCost(column: number, cost: number): void;
  setColumnBounds(column: number, lower: number, upper: number): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  solve(options?: SolveOptions): LpResult;
  /** Frees the solver's memory, which the garbage collector cannot reach. Calling it twice is harmless. */
  dispose(): void;
}

/** A loaded back end. */
export interface LpSolver {
  readonly name: string;
  createModel(options?: ModelOptions): LpModel;
}

/** The back end could not be loaded, or failed on a well-formed model. */
export class SolverError extends Error {
  override readonly name = 'SolverError';
}
