import type { ColumnBatch, RowBatch } from './batch.js';
import { type Backend, checkedSolver, type SolveRequest } from './checked-model.js';
import { type GlpkLibrary, openGlpk } from './glpk-library.js';
import type { Problem } from './glpk-problem.js';
import { solveProblem } from './glpk-solve.js';
import type { LpResult, LpSolver } from './model.js';

let shared: Promise<GlpkLibrary> | undefined;

/**
 * Loads GLPK, which solves from scratch each time. It needs Node and the optional package glpk.js (GPL-3.0).
 * Calls share one instance, which is replaced if it has crashed.
 */
export async function loadGlpk(): Promise<LpSolver> {
  shared = shared?.then((library) => (library.crashed() ? openGlpk() : library), openGlpk) ?? openGlpk();
  const glpk = await shared;
  return checkedSolver('glpk', ({ sense }) => new GlpkBackend(glpk, sense === 'maximize'));
}

class GlpkBackend implements Backend {
  private readonly problem: Problem;

  constructor(
    private readonly glpk: GlpkLibrary,
    maximize: boolean,
  ) {
    this.problem = { maximize, columns: [], rows: [] };
  }

  addColumns({ cost, lower, upper, integers, starts, indices, values }: ColumnBatch, first: number): void {
    const { columns, rows } = this.problem;
    for (let at = 0; at < cost.length; at++) {
      columns.push({ cost: cost[at], lower: lower[at], upper: upper[at], integer: false });
      const name = String(first + at);
      for (let k = starts[at]; k < starts[at + 1]; k++) {
        if (values[k] !== 0) rows[indices[k]].terms.push({ name, coef: values[k] });
      }
    }
    for (const at of integers) columns[first + at].integer = true;
  }

  addRows({ lower, upper, starts, indices, values }: RowBatch): void {
    for (let at = 0; at < lower.length; at++) {
      const terms = [];
      for (let k = starts[at]; k < starts[at + 1]; k++) {
        if (values[k] !== 0) terms.push({ name: String(indices[k]), coef: values[k] });
      }
      this.problem.rows.push({ lower: lower[at], upper: upper[at], terms });
    }
  }

  setCost(column: number, cost: number): void {
    this.problem.columns[column].cost = cost;
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    Object.assign(this.problem.columns[column], { lower, upper });
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    Object.assign(this.problem.rows[row], { lower, upper });
  }

  solve({ deadlineMs, mipGap }: SolveRequest): LpResult {
    return solveProblem({ glpk: this.glpk, deadlineMs, mipGap }, this.problem);
  }

  dispose(): void {
    // glpk.js frees its own memory at the end of each run.
  }
}
