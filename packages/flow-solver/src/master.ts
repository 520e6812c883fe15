import type { BlockProgram, Entries } from './block-program.js';
import { type Decomposition, type Mix, mixMoves } from './decomposition.js';
import type { Goal } from './goal.js';
import { type Move, pricedCost } from './move.js';

/** How far a link may be over its limit, as a share of its row's unit, before it gets a row. */
const SLACK = 1e-9;
/** The objective is scaled to about this, so that the solver's absolute tolerance is a tiny relative one. */
const OBJECTIVE_SIZE = 1e3;
/** A share below this is the solver's rounding. */
const NO_SHARE = 1e-12;
/** And so is a price below this, in the units of the program. */
const NO_PRICE = 1e-11;

/** A link that has a row. */
interface Watch {
  link: number;
  row: number;
  /** Its own excess, where the goal allows one, and how many times dearer that has become. */
  excess?: { column: number; cost: number; growth: number };
  /** A reward for capacity left unused, which holds its price up until it is seen to be claimed. */
  prop?: { column: number; cost: number; claims: number };
}

/** The optimum of the master as it stands. */
export interface MasterSolution<Choice> {
  mix: Mix<Choice>;
  /** By link: what one more Mbit/s on it would add to the goal's objective. */
  prices: Float64Array;
}

/**
 * The restricted master problem: an LP that picks a share for each known move. Most links never fill, so a link gets
 * its row only once it has been seen over its limit.
 */
export class Master<Choice> {
  readonly moves: Move<Choice>[] = [];
  /** What a path's cost counts for. It starts as the goal's. */
  costWeight: number;
  private readonly scale: number;
  /** By move: its column, and the move added before it to the same block, or -1. */
  private readonly columns: number[] = [];
  private readonly previous: number[] = [];
  private readonly lastMove: Int32Array;
  private readonly watches: Watch[] = [];
  private readonly rowOf: Int32Array;
  private values: ArrayLike<number> = [];
  private readonly sharedColumn?: number;
  private readonly budgetRow?: number;

  constructor(
    private readonly program: BlockProgram,
    private readonly traffic: Decomposition<Choice>,
    private readonly goal: Goal,
  ) {
    this.scale = OBJECTIVE_SIZE / goal.size;
    this.costWeight = goal.costWeight;
    this.lastMove = new Int32Array(traffic.blockCount).fill(-1);
    this.rowOf = new Int32Array(goal.limits.length).fill(-1);
    const { excess } = goal;
    if (excess?.shared) this.sharedColumn = program.addVariable(this.scale * excess.cost(0), Infinity, noEntries());
    if (excess?.budget) this.budgetRow = program.addRow(-Infinity, excess.budget.total, noEntries());
  }

  get watchedLinks(): number[] {
    return this.watches.map(({ link }) => link);
  }

  /** Whether no move known for its block, nor staying on the base paths, has a priced cost of `cost` or less. */
  lacks(move: Move<Choice>, cost: number, prices: Float64Array): boolean {
    for (let known = this.lastMove[move.block]; known >= 0; known = this.previous[known]) {
      const other = this.moves[known];
      if (other === move || pricedCost(other, this.costWeight, prices) <= cost) return false;
    }
    return cost < 0;
  }

  addMoves(moves: readonly Move<Choice>[]): void {
    const { rowOf, costWeight } = this;
    const { units } = this.goal;
    for (const move of moves) {
      const { block, cost, links, loads } = move;
      const entries = noEntries();
      for (let at = 0; at < links.length; at++) {
        if (rowOf[links[at]] < 0) continue;
        entries.indices.push(rowOf[links[at]]);
        entries.values.push(loads[at] / units[links[at]]);
      }
      this.columns.push(this.program.addShare(block, this.scale * costWeight * cost, entries));
      this.previous.push(this.lastMove[block]);
      this.lastMove[block] = this.moves.push(move) - 1;
    }
  }

  /** The links with no row that these loads take over their limits. */
  breaches(loads: Float64Array): number[] {
    const { limits, units } = this.goal;
    const allowed = SLACK + (this.sharedColumn === undefined ? 0 : this.values[this.sharedColumn]);
    return [...loads.keys()].filter(
      (link) => this.rowOf[link] < 0 && units[link] > 0 && loads[link] > limits[link] + allowed * units[link],
    );
  }

  /** Gives each link a row: floor ≤ base load + Σ share × change in load − excess ≤ limit, in the link's unit. */
  watch(links: readonly number[]): void {
    if (links.length === 0) return;
    const { limits, floors, units } = this.goal;
    const rows = new Array<Entries | undefined>(limits.length).fill(undefined);
    for (const link of links) {
      rows[link] = this.sharedColumn === undefined ? noEntries() : { indices: [this.sharedColumn], values: [-1] };
    }
    this.moves.forEach((move, i) => {
      for (let at = 0; at < move.links.length; at++) {
        const entries = rows[move.links[at]];
        entries?.indices.push(this.columns[i]);
        entries?.values.push(move.loads[at] / units[move.links[at]]);
      }
    });
    rows.forEach((entries, link) => {
      if (!entries) return;
      const inRow = (load: number): number => (load - this.traffic.baseLoads[link]) / units[link];
      const row = this.program.addRow(inRow(floors?.[link] ?? -Infinity), inRow(limits[link]), entries);
      this.rowOf[link] = row;
      this.watches.push({ link, row, excess: this.addExcess(link, row), prop: this.addProp(link, row) });
    });
  }

  private addExcess(link: number, row: number): Watch['excess'] {
    const { excess } = this.goal;
    if (!excess || excess.shared || excess.allowed?.(link) === false) return undefined;
    const entries = { indices: [row], values: [-1] };
    if (excess.budget && this.budgetRow !== undefined) {
      entries.indices.push(this.budgetRow);
      entries.values.push(excess.budget.counts[link]);
    }
    const cost = this.scale * excess.cost(link);
    return { column: this.program.addVariable(cost, excess.each ?? Infinity, entries), cost, growth: 1 };
  }

  private addProp(link: number, row: number): Watch['prop'] {
    const cost = -this.scale * this.goal.units[link] * (this.goal.leastPrices?.[link] ?? 0);
    if (cost === 0) return undefined;
    return { column: this.program.addVariable(cost, 1, { indices: [row], values: [1] }), cost, claims: 0 };
  }

  /** Halves each reward that is being claimed, and ends it the second time. Returns whether there was any. */
  lowerProps(): boolean {
    let any = false;
    for (const watch of this.watches) {
      const { prop } = watch;
      if (!prop || this.values[prop.column] <= NO_SHARE) continue;
      any = true;
      if (++prop.claims === 2) watch.prop = undefined;
      this.program.raiseCost(prop.column, watch.prop ? prop.cost / 2 : 0);
    }
    return any;
  }

  /** Multiplies the cost of each excess that is in use, and returns the largest factor so far, or 0 if none is. */
  raiseExcessCosts(factor: number): number {
    let most = 0;
    for (const { excess } of this.watches) {
      if (!excess || this.values[excess.column] <= SLACK) continue;
      excess.growth *= factor;
      this.program.raiseCost(excess.column, excess.cost * excess.growth);
      most = Math.max(most, excess.growth);
    }
    return most;
  }

  scaleCostWeight(factor: number): void {
    this.costWeight *= factor;
    this.program.scaleShareCosts(factor);
  }

  /** Returns nothing if time runs out. */
  solve(timeLimitSeconds: number): MasterSolution<Choice> | undefined {
    const solution = this.program.solve(timeLimitSeconds);
    if (!solution) return undefined;
    this.values = solution.values;
    const used: Move<Choice>[] = [];
    const shares: number[] = [];
    this.columns.forEach((column, i) => {
      if (solution.values[column] <= NO_SHARE) return;
      used.push(this.moves[i]);
      shares.push(Math.min(1, solution.values[column]));
    });
    const { units, floors } = this.goal;
    const prices = new Float64Array(units.length);
    for (const { link, row } of this.watches) {
      // What is left of a price of 0 after rounding would still bend paths that cost nothing else.
      if (Math.abs(solution.prices[row]) < NO_PRICE) continue;
      const price = solution.prices[row] / (this.scale * units[link]);
      prices[link] = floors && floors[link] > -Infinity ? price : Math.max(0, price);
    }
    return { mix: mixMoves(this.traffic, used, shares), prices };
  }
}

function noEntries(): Entries {
  return { indices: [], values: [] };
}
