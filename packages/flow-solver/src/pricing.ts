import type { Decomposition } from './decomposition.js';
import { dot, FIRST_NUDGE, type Goal } from './goal.js';
import type { Master, MasterSolution } from './master.js';
import { type Move, pricedCost } from './move.js';

/** A move is worth adding if it saves this share of the objective. */
const WORTHWHILE = 1e-13;
/** A nudge is multiplied by this once the gap is this share of it, down to the last, which is the stage's precision. */
const [EASING, LAST_NUDGE] = [1e-2, 1e-9];

/** The reply to a master's prices. */
export interface Answer<Choice> {
  better: Move<Choice>[];
  /** Whether the solution is optimal, unless it breaks a limit that has no row yet. */
  exhausted: boolean;
}

/** Finds the moves that would improve a master, and keeps the best lower bound that any prices have given. */
export class Pricing<Choice> {
  lowerBound = 0;
  /** The prices that gave that bound. */
  prices: Float64Array;
  /** The share of the objective that a nudged goal's nudge now makes up. */
  private nudge = FIRST_NUDGE;
  private lastValue = Infinity;

  constructor(
    private readonly traffic: Decomposition<Choice>,
    private readonly goal: Goal,
    private readonly master: Master<Choice>,
  ) {
    this.prices = new Float64Array(goal.limits.length);
  }

  answer({ mix, prices }: MasterSolution<Choice>): Answer<Choice> {
    const { goal, master } = this;
    const { costWeight } = master;
    const moves = this.traffic.cheapestMoves(costWeight, prices);
    const costs = moves.map((move) => pricedCost(move, costWeight, prices));
    const total = this.pricedTotal(costs, costWeight, prices);
    this.raiseBound(total - costWeight * (goal.costCeiling ?? 0), prices);
    const better = moves.filter((move, i) => master.lacks(move, costs[i] + WORTHWHILE * goal.size, prices));
    if (goal.costCeiling === undefined) return { better, exhausted: better.length === 0 };

    const value = goal.value(mix);
    const gap = value - goal.bound(total - costWeight * mix.cost, prices);
    const stalled = Math.abs(value - this.lastValue) < WORTHWHILE * 10 * goal.size;
    this.lastValue = value;
    const near = gap < (stalled ? 1 : EASING) * this.nudge * goal.size;
    const proven = (): boolean => value - this.lowerBound <= LAST_NUDGE * goal.size;
    if (value === Infinity || (better.length > 0 && !near && !proven())) {
      return { better, exhausted: better.length === 0 };
    }
    // Only the nudge is left to gain. Pricing without it makes the bound tight.
    const pure = this.traffic.cheapestMoves(0, prices).map((move) => pricedCost(move, 0, prices));
    this.raiseBound(this.pricedTotal(pure, 0, prices), prices);
    if (this.nudge < LAST_NUDGE || proven()) {
      return { better: [], exhausted: true };
    }
    this.nudge *= EASING;
    master.scaleCostWeight(EASING);
    return { better: [], exhausted: false };
  }

  private raiseBound(pricedTotal: number, prices: Float64Array): void {
    const bound = this.goal.bound(pricedTotal, prices);
    if (bound > this.lowerBound) [this.lowerBound, this.prices] = [bound, prices];
  }

  /** The least that all traffic can pay at these prices, given the priced costs of its cheapest moves. */
  private pricedTotal(costs: number[], costWeight: number, prices: Float64Array): number {
    const base = costWeight * this.traffic.baseCost + dot(prices, this.traffic.baseLoads);
    return costs.reduce((total, cost) => total + Math.min(0, cost), base);
  }
}
