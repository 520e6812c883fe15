import type { Highs, Model } from 'highs';
import type { ColumnBatch, RowBatch } from './batch.js';
import { type Backend, checkedSolver, type SolveRequest } from './checked-model.js';
import { type HighsOptions, openHighs } from './highs-library.js';
import { type LpResult, type LpSolver, type ModelOptions, type Solution, SolverError } from './model.js';

let shared: Promise<LpSolver> | undefined;

/** Loads HiGHS, the default back end, which keeps its basis from one solve to the next. Without options it loads once. */
export function loadHighs(options?: HighsOptions): Promise<LpSolver> {
  if (options) return load(options);
  return (shared ??= load({}).catch((error: unknown) => {
    shared = undefined;
    throw error;
  }));
}

async function load(options: HighsOptions): Promise<LpSolver> {
  const highs = await openHighs(options);
  return checkedSolver('highs', (modelOptions) => new HighsBackend(highs, modelOptions));
}

interface Strategy {
  solver: string;
  simplex_strategy: number;
  presolve: string;
  solve_relaxation: boolean;
}

const LP = { solver: 'choose', simplex_strategy: 1, presolve: 'off', solve_relaxation: true };
const STRATEGIES = {
  auto: { ...LP, presolve: 'choose' },
  dual: LP,
  primal: { ...LP, simplex_strategy: 4 },
  interior: { ...LP, solver: 'ipm' },
  integer: { ...LP, presolve: 'choose', solve_relaxation: false },
} satisfies Record<string, Strategy>;

/** Tried in turn, each from scratch, after numerical trouble. */
const LP_RETRIES = [STRATEGIES.auto, STRATEGIES.dual, STRATEGIES.primal, STRATEGIES.interior];
const MIP_RETRIES = [{ ...STRATEGIES.integer, presolve: 'off' }];

/** The JavaScript binding takes no infinite option. */
const NO_LIMIT_SECONDS = 1e9;

class HighsBackend implements Backend {
  private readonly model: Model;
  /** Setting options costs as much as solving a small model, so only changes are sent. These start as HiGHS's own. */
  private readonly sent: Record<string, string | number | boolean> = {
    ...STRATEGIES.integer,
    primal_feasibility_tolerance: 1e-7,
    dual_feasibility_tolerance: 1e-7,
    time_limit: NO_LIMIT_SECONDS,
  };
  private readonly costs: number[] = [];
  private readonly tolerance: number;
  private rowCount = 0;
  private hasIntegers = false;

  constructor(
    private readonly highs: Highs,
    { sense, tolerance }: Required<ModelOptions>,
  ) {
    this.model = highs.createModel();
    this.tolerance = tolerance;
    this.configure({
      output_flag: false,
      primal_feasibility_tolerance: tolerance,
      dual_feasibility_tolerance: tolerance,
      // The least that HiGHS allows; smaller coefficients are dropped.
      small_matrix_value: 1e-12,
    });
    if (sense === 'maximize') this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
  }

  addColumns({ cost, lower, upper, integers, ...entries }: ColumnBatch, first: number): void {
    const matrix = { format: 'csc' as const, numRows: this.rowCount, numCols: cost.length, ...entries };
    this.model.addCols({ cost, lower, upper, matrix });
    for (const value of cost) this.costs.push(value);
    if (integers.length === 0) return;
    this.hasIntegers = true;
    // HiGHS's default absolute gap would end the search early when all costs are small.
    this.configure({ mip_abs_gap: 0, mip_feasibility_tolerance: 10 * this.tolerance });
    this.model.changeColsIntegrality(
      { kind: 'set', indices: integers.map((position) => first + position) },
      new Int32Array(integers.length).fill(this.highs.constants.variableType.integer),
    );
  }

  addRows({ lower, upper, ...entries }: RowBatch): void {
    const matrix = { format: 'csr' as const, numRows: lower.length, numCols: this.costs.length, ...entries };
    this.model.addRows({ lower, upper, matrix });
    this.rowCount += lower.length;
  }

  setCost(column: number, cost: number): void {
    this.model.changeColCost(column, cost);
    this.costs[column] = cost;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.model.changeRowBounds(row, lower, upper);
  }

  solve({ deadlineMs, mipGap, method }: SolveRequest): LpResult {
    const linear = this.withRetries(STRATEGIES[method], LP_RETRIES, deadlineMs);
    if (!this.hasIntegers) return linear;

    // Given an unbounded program, the integer solver may answer "infeasible" or "optimal". The relaxation settles it.
    const { status } = linear;
    if (status === 'infeasible' || status === 'time-limit') return { status };
    this.model.clearSolver();
    this.configure({ mip_rel_gap: mipGap });
    return status === 'unbounded'
      ? this.unboundedIfFeasible(STRATEGIES.integer, deadlineMs)
      : this.withRetries(STRATEGIES.integer, MIP_RETRIES, deadlineMs);
  }

  dispose(): void {
    this.model.dispose();
  }

  private withRetries(strategy: Strategy, retries: Strategy[], deadlineMs: number): LpResult {
    try {
      return this.outcome(strategy, deadlineMs);
    } catch (error) {
      const recoverable = error instanceof SolverError || error instanceof this.highs.errors.HighsError;
      if (!recoverable) throw error;
      if (retries.length === 0) {
        throw error instanceof SolverError
          ? error
          : new SolverError(`HiGHS failed: ${String(error)}`, { cause: error });
      }
      this.model.clearSolver();
      return this.withRetries(retries[0], retries.slice(1), deadlineMs);
    }
  }

  private outcome(strategy: Strategy, deadlineMs: number): LpResult {
    const { modelStatus: statuses, solutionStatus } = this.highs.constants;
    const status = this.run(strategy, deadlineMs);
    switch (status) {
      case statuses.optimal:
        return { status: 'optimal', solution: this.solution(!this.hasIntegers) };
      case statuses.infeasible:
        return strategy === STRATEGIES.auto ? this.confirmInfeasible(deadlineMs) : { status: 'infeasible' };
      case statuses.unbounded:
        return { status: 'unbounded' };
      case statuses.unboundedOrInfeasible:
        // The integer solver is only given programs whose relaxation is bounded.
        return strategy.solve_relaxation ? this.unboundedIfFeasible(strategy, deadlineMs) : { status: 'infeasible' };
      case statuses.timeLimit:
        return this.model.info.get('primal_solution_status') === solutionStatus.feasible
          ? { status: 'time-limit', solution: this.solution(false) }
          : { status: 'time-limit' };
      default:
        throw this.failure(status);
    }
  }

  /** HiGHS's presolve calls some unbounded models infeasible. */
  private confirmInfeasible(deadlineMs: number): LpResult {
    const result = this.unboundedIfFeasible(STRATEGIES.auto, deadlineMs);
    return result.status === 'unbounded' ? this.outcome(STRATEGIES.dual, deadlineMs) : result;
  }

  /** Without costs nothing is unbounded, so HiGHS has to say whether there is a feasible point. */
  private unboundedIfFeasible(strategy: Strategy, deadlineMs: number): LpResult {
    const statuses = this.highs.constants.modelStatus;
    const everyColumn = { kind: 'range', from: 0, to: this.costs.length - 1 } as const;
    this.model.changeColsCost(everyColumn, new Float64Array(this.costs.length));
    try {
      const status = this.run(strategy, deadlineMs);
      if (status === statuses.optimal) return { status: 'unbounded' };
      if (status === statuses.timeLimit) return { status: 'time-limit' };
      if (status === statuses.infeasible || status === statuses.unboundedOrInfeasible) return { status: 'infeasible' };
      throw this.failure(status);
    } finally {
      this.model.changeColsCost(everyColumn, this.costs);
    }
  }

  private run(strategy: Strategy, deadlineMs: number): number {
    const seconds = Math.max(0, deadlineMs - performance.now()) / 1000;
    // On a badly scaled model the simplex method can circle for ever. Reaching this limit leads to a retry.
    const iterations = strategy.solve_relaxation ? 10_000 + 50 * (this.rowCount + this.costs.length) : Infinity;
    this.configure({
      ...strategy,
      time_limit: Math.min(seconds, NO_LIMIT_SECONDS),
      simplex_iteration_limit: Math.min(2 ** Math.ceil(Math.log2(iterations)), 2 ** 31 - 1),
    });
    // HiGHS counts its time limit from the model's first solve unless the clocks are reset.
    if (seconds < NO_LIMIT_SECONDS) this.model.zeroAllClocks();
    return this.model.run().modelStatus;
  }

  private configure(options: Record<string, string | number | boolean>): void {
    for (const name in options) {
      if (this.sent[name] === options[name]) continue;
      this.model.options.set(name, options[name]);
      this.sent[name] = options[name];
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

  private failure(status: number): SolverError {
    const name = Object.entries(this.highs.constants.modelStatus).find(([, code]) => code === status)?.[0];
    return new SolverError(`HiGHS ended with the status "${name ?? status}". The model may be badly scaled.`);
  }
}
