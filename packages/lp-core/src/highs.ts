import type { Highs, InitOptions, Model } from 'highs';
import type { ColumnBatch, RowBatch } from './batch.js';
import { type Backend, CheckedModel } from './checked-model.js';
import {
  type LpResult,
  type LpSolver,
  type ModelOptions,
  type Solution,
  type SolveOptions,
  SolverError,
} from './model.js';

/** Where to find HiGHS's WebAssembly. Node needs neither field; a bundled page gives one. */
export interface HighsOptions {
  wasmUrl?: string;
  wasmBinary?: ArrayBuffer | ArrayBufferView;
}

let shared: Promise<LpSolver> | undefined;

/** Loads HiGHS, the default back end, which keeps its basis from one solve to the next. Without options it loads once. */
export function loadHighs(options?: HighsOptions): Promise<LpSolver> {
  return options ? load(options) : (shared ??= load({}));
}

async function load({ wasmUrl, wasmBinary }: HighsOptions): Promise<LpSolver> {
  const init: InitOptions = { wasmBinary, ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }) };
  const highs = await (await import('highs')).default(init);
  return { name: 'highs', createModel: (options = {}) => new CheckedModel(new HighsBackend(highs, options)) };
}

const METHOD_OPTIONS = {
  auto: { simplex_strategy: 1, presolve: 'choose' },
  dual: { simplex_strategy: 1, presolve: 'off' },
  primal: { simplex_strategy: 4, presolve: 'off' },
};

class HighsBackend implements Backend {
  private readonly model: Model;
  private rowCount = 0;
  private columnCount = 0;
  private hasIntegers = false;

  constructor(
    private readonly highs: Highs,
    { sense = 'minimize', tolerance = 1e-7 }: ModelOptions,
  ) {
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      primal_feasibility_tolerance: tolerance,
      dual_feasibility_tolerance: tolerance,
      // The least that HiGHS allows; smaller coefficients are dropped.
      small_matrix_value: 1e-12,
    });
    this.model.changeObjectiveSense(highs.constants.objectiveSense[sense]);
  }

  addColumns({ cost, lower, upper, integers, ...entries }: ColumnBatch, first: number): void {
    const matrix = { format: 'csc' as const, numRows: this.rowCount, numCols: cost.length, ...entries };
    this.model.addCols({ cost, lower, upper, matrix });
    this.columnCount += cost.length;
    if (integers.length === 0) return;
    this.hasIntegers = true;
    this.model.changeColsIntegrality(
      { kind: 'set', indices: integers.map((position) => first + position) },
      new Int32Array(integers.length).fill(this.highs.constants.variableType.integer),
    );
  }

  addRows({ lower, upper, ...entries }: RowBatch): void {
    const matrix = { format: 'csr' as const, numRows: lower.length, numCols: this.columnCount, ...entries };
    this.model.addRows({ lower, upper, matrix });
    this.rowCount += lower.length;
  }

  setCost(column: number, cost: number): void {
    this.model.changeColCost(column, cost);
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.model.changeRowBounds(row, lower, upper);
  }

  solve({ timeLimitSeconds, mipGap, method }: Required<SolveOptions>): LpResult {
    const { modelStatus: statuses, solutionStatus } = this.highs.constants;
    // HiGHS counts its time limit from the model's first solve unless the clocks are reset.
    this.model.zeroAllClocks();
    this.model.options.set({
      ...METHOD_OPTIONS[method],
      time_limit: Math.min(timeLimitSeconds, 1e9),
      mip_rel_gap: mipGap,
    });
    const { modelStatus } = this.model.run();
    switch (modelStatus) {
      case statuses.optimal:
        return { status: 'optimal', solution: this.solution(!this.hasIntegers) };
      case statuses.infeasible:
        return { status: 'infeasible' };
      case statuses.unbounded:
        return { status: 'unbounded' };
      case statuses.timeLimit:
        return this.model.info.get('primal_solution_status') === solutionStatus.feasible
          ? { status: 'time-limit', solution: this.solution(false) }
          : { status: 'time-limit' };
      default:
        throw new SolverError(`HiGHS ended with model status ${modelStatus}.`);
    }
  }

  private solution(withDuals: boolean): Solution {
    const { colValue, rowDual } = this.model.getSolution();
    return {
      objective: this.model.getObjectiveValue(),
      values: colValue,
      duals: withDuals ? rowDual : new Float64Array(),
    };
  }

  dispose(): void {
    this.model.dispose();
  }
}
