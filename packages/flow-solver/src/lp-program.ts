import { type Column, type LpModel, type LpSolver, SolverError } from '@pathloom/lp-core';
import type { BlockProgram, BlockSolution, Entries } from './block-program.js';

/** A block program on a general LP back end, where each block is one more row. */
export class LpProgram implements BlockProgram {
  private readonly model: LpModel;
  /** The model's number for each of the program's rows. */
  private readonly rows: number[] = [];
  /** A block with one column needs no row: the column's bound does that job. */
  private readonly blocks = new Map<number, { firstColumn: number; row?: number }>();
  /** Columns are sent in batches, which is far cheaper than one by one. */
  private waiting: (Column & { entries: Entries })[] = [];
  private readonly shares: { column: number; cost: number }[] = [];
  private gainedShares = false;

  /** `method` is the one to use after the program has gained shares. */
  constructor(
    solver: LpSolver,
    private readonly method: 'primal' | 'dual',
  ) {
    this.model = solver.createModel({ tolerance: 1e-9 });
  }

  addRow(lower: number, upper: number, entries: Entries): number {
    this.flush();
    return this.rows.push(this.model.addRows([{ lower, upper, entries }])) - 1;
  }

  addShare(block: number, cost: number, entries: Entries): number {
    this.gainedShares = true;
    const column = this.addVariable(cost, 1, entries);
    this.shares.push({ column, cost });
    const known = this.blocks.get(block);
    if (!known) {
      this.blocks.set(block, { firstColumn: column });
      return column;
    }
    const sent = this.model.columnCount;
    const members = [column];
    if (known.row === undefined) {
      const first = known.firstColumn < sent ? { indices: [known.firstColumn], values: [1] } : undefined;
      known.row = this.model.addRows([{ upper: 1, entries: first }]);
      if (!first) members.push(known.firstColumn);
    }
    for (const member of members) {
      this.waiting[member - sent].entries.indices.push(known.row);
      this.waiting[member - sent].entries.values.push(1);
    }
    return column;
  }

  addVariable(cost: number, upper: number, { indices, values }: Entries): number {
    const entries = { indices: indices.map((row) => this.rows[row]), values };
    return this.model.columnCount + this.waiting.push({ cost, upper, entries }) - 1;
  }

  raiseCost(column: number, cost: number): void {
    this.flush();
    this.model.setCost(column, cost);
  }

  scaleShareCosts(factor: number): void {
    for (const share of this.shares) this.model.setCost(share.column, (share.cost *= factor));
    this.gainedShares = true;
  }

  solve(timeLimitSeconds: number): BlockSolution | undefined {
    this.flush();
    const result = this.model.solve({ timeLimitSeconds, method: this.gainedShares ? this.method : 'dual' });
    this.gainedShares = false;
    if (result.status === 'time-limit') return undefined;
    if (result.status !== 'optimal') {
      throw new SolverError(`The solver took a solvable flow problem for ${result.status}.`);
    }
    const { values, duals } = result.solution;
    return { values, prices: this.rows.map((row) => -duals[row]) };
  }

  dispose(): void {
    this.model.dispose();
  }

  private flush(): void {
    if (this.waiting.length > 0) this.model.addColumns(this.waiting);
    this.waiting = [];
  }
}
