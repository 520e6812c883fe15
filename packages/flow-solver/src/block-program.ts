/** The non-zero entries of a row or column. The program that is given them may keep and extend the arrays. */
export interface Entries {
  indices: number[];
  values: number[];
}

/** The optimum of a {@link BlockProgram}. */
export interface BlockSolution {
  /** By column. */
  values: ArrayLike<number>;
  /** By row: how fast the objective falls as the row's binding bound is raised. */
  prices: ArrayLike<number>;
}

/**
 * A linear program to minimise, with few rows and many columns. Most columns belong to a block, and the values of a
 * block's columns add up to 1 at most. Every `add` returns the number of what it added.
 */
export interface BlockProgram {
  addRow(lower: number, upper: number, entries: Entries): number;
  addShare(block: number, cost: number, entries: Entries): number;
  /** A column in no block, from 0 to `upper`. If that is infinite, its cost must not be negative, and its rows must have no price yet. */
  addVariable(cost: number, upper: number, entries: Entries): number;
  raiseCost(column: number, cost: number): void;
  /** Multiplies the cost of every share. Nothing may have been added since the last solve. */
  scaleShareCosts(factor: number): void;
  /** The program must be feasible. Returns nothing if time runs out. */
  solve(timeLimitSeconds: number): BlockSolution | undefined;
  dispose(): void;
}
