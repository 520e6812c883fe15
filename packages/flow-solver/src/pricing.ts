import type { Decomposition } from './decomposition.js';
import { dot, type Goal } from './goal.js';
import type { Master, MasterSolution } from './master.js';
import { type Move, pricedCost } from './move.js';

/** A move is worth adding if it saves this share of the objective. */
const WORTHWHILE = 1e-13;
/** A nudged stage ends this close to its bound, where only the nudge is left to gain. */
const SETTLED = 1e-8;

/** Finds the moves that would improve a master, and keeps the best lower bound that any prices have given. */
export class Pricing<Choice> {
  lowerBound = 0;
  /** The prices that gave that bound. */
  prices: Float64Array;
  /** The same bound, but trusting that the nudge costs about as much at the optimum as it does now. */
  private estimate = -Infinity;
  private readonly nudge: number;

  constructor(
    private readonly traffic: Decomposition<Choice>,
    private readonly goal: Goal,
  ) {
    this.prices = new Float64Array(goal.limits.length);
    this.nudge = goal.costCeiling === undefined ? 0 : goal.costWeight;
  }

  /** None means that the solution is optimal, unless it breaks a limit that has no row yet. */
  betterMoves(master: Master<Choice>, { mix, prices }: MasterSolution<Choice>): Move<Choice>[] {
    const { goal } = this;
    const moves = this.cheapestAt(prices, mix.cost);
    if (this.nudge > 0 && goal.value(mix) - this.estimate < SETTLED * Math.max(goal.size, this.estimate)) return [];
    return moves.filter((move) =>
      master.lacks(move, pricedCost(move, goal.costWeight, prices) + WORTHWHILE * goal.size, prices),
    );
  }

  /** Makes the bound of a nudged goal tight, by pricing once without the nudge. */
  sharpen(): void {
    if (this.nudge === 0) return;
    const total = this.pricedTotal(this.traffic.cheapestMoves(0, this.prices), 0, this.prices);
    this.lowerBound = Math.max(this.lowerBound, this.goal.bound(total, this.prices));
  }

  private cheapestAt(prices: Float64Array, presentCost: number): Move<Choice>[] {
    const { goal, nudge } = this;
    const moves = this.traffic.cheapestMoves(goal.costWeight, prices);
    const total = this.pricedTotal(moves, goal.costWeight, prices);
    this.lowerBound = Math.max(this.lowerBound, goal.bound(total - nudge * (goal.costCeiling ?? 0), prices));
    const estimate = goal.bound(total - nudge * presentCost, prices);
    if (estimate > this.estimate) [this.estimate, this.prices] = [estimate, prices];
    return moves;
  }

  /** The least that all traffic can pay at these prices, given its cheapest moves. */
  private pricedTotal(moves: Move<Choice>[], costWeight: number, prices: Float64Array): number {
    let total = costWeight * this.traffic.baseCost + dot(prices, this.traffic.baseLoads);
    for (const move of moves) total += Math.min(0, pricedCost(move, costWeight, prices));
    return total;
  }
}
