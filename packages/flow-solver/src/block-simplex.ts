import { SolverError } from '@pathloom/lp-core';
import type { BlockProgram, BlockSolution, Entries } from './block-program.js';
import { BlockTable } from './block-table.js';
import { LongStep } from './long-step.js';
import { OPEN, WorkingBasis } from './working-basis.js';

/** How far a row may be off. */
const FEASIBLE = 1e-11;
/** How much cheaper than its block's key a column may be, as a share of their priced costs and at the least. */
const [TIED_SHARE, TIED] = [1e-13, 1e-11];
/** The inverse is made anew after this many pivots, before rounding error builds up. */
const PIVOTS_PER_INVERSE = 200;
/** After this many pivots, and a few for each row, a solve is lost among ties. Shaking the costs parts them. */
const [CALM_PIVOTS, SHAKE] = [400, 1e-6];
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * The dual simplex method with generalised upper bounds and long steps. Any prices are a valid start, so each solve
 * goes on from the last whatever has been added, and its work grows with the rows, not with the blocks.
 */
export class BlockSimplex implements BlockProgram {
  private readonly table = new BlockTable();
  private readonly prices: number[] = [];
  /** The table's number for each of the caller's blocks. */
  private readonly blocks: Int32Array;
  /** The columns that tied with their keys when last looked at. */
  private tied: number[] = [];
  private basis?: WorkingBasis;
  /** Kept when time runs out, so that a solve that is taken up again ends just as an unbroken one would. */
  private effort = { passes: 0, pivots: 0, relapses: 0 };

  constructor(blockCount: number) {
    this.blocks = new Int32Array(blockCount).fill(-1);
  }

  addRow(lower: number, upper: number, entries: Entries): number {
    const row = this.table.addRow(upper, entries);
    this.prices.push(0);
    if (upper > lower) this.tied.push(this.addVariable(0, upper - lower, { indices: [row], values: [1] }));
    return row;
  }

  addShare(block: number, cost: number, entries: Entries): number {
    if (this.blocks[block] < 0) this.blocks[block] = this.table.addBlock(1);
    return this.table.addColumn(this.blocks[block], cost, entries);
  }

  addVariable(cost: number, upper: number, entries: Entries): number {
    return this.table.addColumn(this.table.addBlock(upper), cost, entries);
  }

  raiseCost(column: number, cost: number): void {
    this.table.costs[column] = cost;
  }

  /** The prices follow, so that the ties of the last solve hold, as far as no unbounded variable turns profitable. */
  scaleShareCosts(factor: number): void {
    const { costs, blockOf, widths } = this.table;
    const shared = new Set(this.blocks);
    for (let column = 0; column < costs.length; column++) if (shared.has(blockOf[column])) costs[column] *= factor;
    if (!this.basis) return;
    const [before, after] = [new Float64Array(costs.length), new Float64Array(costs.length)];
    const old = [...this.prices];
    this.restoreTies(this.basis, before, 0);
    this.reprice(after, 0);
    let step = 1;
    after.forEach((cost, column) => {
      if (cost >= -TIED || widths[blockOf[column]] < Infinity) return;
      step = Math.min(step, Math.max(0, before[column]) / (Math.max(0, before[column]) - cost));
    });
    old.forEach((price, row) => (this.prices[row] = price + step * (this.prices[row] - price)));
  }

  solve(timeLimitSeconds: number): BlockSolution | undefined {
    const deadline = performance.now() + 1000 * timeLimitSeconds;
    const search = new LongStep(this.table);
    const patience = 30 + this.prices.length / 2;
    for (const { effort } = this; effort.passes < patience; effort.passes++) {
      if (performance.now() >= deadline) return undefined;
      const shake = effort.pivots < CALM_PIVOTS + 5 * this.prices.length ? 0 : SHAKE;
      // Faults that come back each time the inverse is renewed are its rounding error.
      const leniency = 4 ** Math.min(10, Math.max(0, effort.relapses - 2));
      const basis = (this.basis = this.restart(search.priced, shake, leniency));
      const pivots = this.improve(basis, search, leniency * FEASIBLE);
      if (pivots < PIVOTS_PER_INVERSE) effort.relapses++;
      effort.pivots += pivots;
      this.tied = [...basis.columns].filter((column) => column !== OPEN);
      if (pivots > 0 || shake > 0) this.restoreTies(basis, search.priced, pivots > 0 ? shake : 0);
      if (pivots > 0) continue;
      this.effort = { passes: 0, pivots: 0, relapses: 0 };
      return { values: this.values(basis), prices: this.prices };
    }
    throw new SolverError('The pivots do not end.');
  }

  dispose(): void {
    this.tied = [];
  }

  /** Puts each block on its cheapest column, and builds the basis from the ties that still hold. */
  private restart(priced: Float64Array, shake: number, leniency: number): WorkingBasis {
    const { keys, widths, blockOf } = this.table;
    this.reprice(priced, shake);
    const margin = (column: number): number => shake / 1000 + leniency * (TIED + TIED_SHARE * Math.abs(priced[column]));
    for (let column = 0; column < priced.length; column++) {
      const block = blockOf[column];
      if (priced[column] < priced[keys[block]] - margin(column) && widths[block] < Infinity) keys[block] = column;
    }
    const holds = (column: number): boolean => {
      const key = keys[blockOf[column]];
      return column !== key && priced[column] <= priced[key] + margin(column);
    };
    return new WorkingBasis(this.table, this.tied.filter(holds));
  }

  private reprice(priced: Float64Array, shake: number): void {
    const { costs, sizes } = this.table;
    priced.set(costs);
    this.table.addRowsTo(priced, this.prices);
    for (let column = 0; shake > 0 && column < priced.length; column++) {
      priced[column] += shake * sizes[column] * (1 + ((((column * column) % 9973) * GOLDEN_RATIO) % 1));
    }
  }

  /** Takes out of the prices the error that many small steps have left. */
  private restoreTies(basis: WorkingBasis, priced: Float64Array, shake: number): void {
    const { keys, blockOf } = this.table;
    this.reprice(priced, shake);
    basis.columns.forEach((column, position) => {
      if (column === OPEN) return;
      const error = priced[column] - priced[keys[blockOf[column]]];
      const row = basis.row(position);
      for (let at = 0; at < row.length; at++) this.prices[at] -= error * row[at];
    });
  }

  /** Pivots until no value is out of bounds or the inverse is due to be renewed, and returns how often. */
  private improve(basis: WorkingBasis, search: LongStep, tolerance: number): number {
    const direction = new Float64Array(basis.size);
    for (let pivots = 0; pivots < PIVOTS_PER_INVERSE; pivots++) {
      basis.computeValues();
      this.demoteNegativeKeys(basis);
      const position = steepestFault(basis, tolerance);
      if (position === undefined) return pivots;
      const value = basis.values[position];
      basis.direction(position, value < 0 ? 1 : -1, direction);
      basis.open(position);
      const column = search.take(basis, this.prices, direction, Math.abs(value) / basis.length(position));
      if (column === undefined) throw new SolverError('Rounding error makes the program seem infeasible.');
      basis.enter(position, column);
    }
    return PIVOTS_PER_INVERSE;
  }

  /** A key takes what its block's other columns leave. If that is negative, it must be in the basis to be driven out. */
  private demoteNegativeKeys(basis: WorkingBasis): void {
    const { blockOf, widths } = this.table;
    const { columns, values, counts, size } = basis;
    for (let position = 0; position < size; position++) {
      if (columns[position] === OPEN || values[position] <= 0) continue;
      const block = blockOf[columns[position]];
      let taken = values[position];
      for (let other = 0; counts[block] > 1 && other < size; other++) {
        if (other !== position && columns[other] !== OPEN && blockOf[columns[other]] === block) taken += values[other];
      }
      if (taken > widths[block]) basis.swapWithKey(position);
    }
  }

  private values(basis: WorkingBasis): Float64Array {
    const { keys, widths, blockOf, columns } = this.table;
    const values = new Float64Array(columns.length);
    keys.forEach((key, block) => (values[key] = widths[block]));
    basis.columns.forEach((column, position) => {
      if (column === OPEN) return;
      const key = keys[blockOf[column]];
      values[column] = Math.max(0, Math.min(values[key], basis.values[position]));
      values[key] -= values[column];
    });
    return values;
  }
}

/** The position whose value is out of bounds by most, for the distance that the prices must move to mend it. */
function steepestFault(basis: WorkingBasis, tolerance: number): number | undefined {
  const { columns, values, scales } = basis;
  let [worst, steepest] = [-1, 0];
  for (let position = 0; position < basis.size; position++) {
    const fault = columns[position] === OPEN ? Math.abs(values[position]) : -values[position];
    if (fault * scales[position] <= tolerance) continue;
    const slope = fault / basis.length(position);
    if (slope <= steepest) continue;
    worst = position;
    steepest = slope;
  }
  return worst < 0 ? undefined : worst;
}
