import { type Mix, peakUtilization } from './decomposition.js';

/** The steps of a solve, in the order in which they may run. */
export type FlowStage = 'peak-utilization' | 'total-overload' | 'cost' | 'tie-break';

/** Load above a link's limit, measured in the link's unit. */
export interface Excess {
  /** One variable for all links, or one for each. */
  shared: boolean;
  cost(link: number): number;
  /** Default: every link may have some. */
  allowed?(link: number): boolean;
  /** The most that one link may have. */
  each?: number;
  /** The most that all may have together, and how many times each link counts toward that. */
  budget?: { total: number; counts: ArrayLike<number> };
}

/** What one stage minimises: `costWeight` × the cost of the paths + the cost of any excess. */
export interface Goal {
  stage: FlowStage;
  costWeight: number;
  /** Set when the cost is no part of the objective, and `costWeight` is only a nudge: the most that a routing costs. */
  costCeiling?: number;
  /** By link, in Mbit/s. */
  limits: Float64Array;
  floors?: Float64Array;
  /** By link: the Mbit/s that count as 1 in its row. */
  units: Float64Array;
  excess?: Excess;
  /** By link: a price that it is not to fall below at first, which keeps early rounds near a known answer. */
  leastPrices?: Float64Array;
  /** Roughly how large the objective is. */
  size: number;
  method: 'primal' | 'dual';
  /** The objective of a routing, or Infinity if it breaks a limit. */
  value(mix: Mix<unknown>): number;
  /**
   * A lower bound on the objective by weak duality, which holds for any prices and so does not rest on the LP solver.
   * `pricedTotal` is the least that all traffic can pay in weighted cost and link prices, with no limits.
   */
  bound(pricedTotal: number, prices: Float64Array): number;
}

/** A routing that is this close to its limits meets them. */
export const FITS = 1 + 2e-8;
/** A limit that an earlier stage only just met is eased by this, so that rounding cannot put it out of reach. */
export const EASED = 1 + 1e-10;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

const times = (values: Float64Array, factor: number): Float64Array => values.map((value) => value * factor);

/** The share of the objective that a nudge makes up at first. It is eased off as the stage nears its end. */
export const FIRST_NUDGE = 1e-2;

/**
 * Gives a goal that ignores cost a slight taste for it. Without one nearly all paths tie, so pricing wanders among
 * absurd ones and the simplex method stalls.
 */
export function nudged(goal: Goal, { baseCost, costCeiling }: { baseCost: number; costCeiling: number }): Goal {
  return baseCost > 0 ? { ...goal, costWeight: (FIRST_NUDGE * goal.size) / baseCost, costCeiling } : goal;
}

/** Least cost with no link above `level` times its capacity. */
export function costGoal(capacities: Float64Array, level: number, size: number): Goal {
  const limits = times(capacities, level);
  return {
    stage: 'cost',
    costWeight: 1,
    limits,
    units: limits,
    size,
    method: 'primal',
    value: ({ cost, loads }) => (peakUtilization(loads, limits) <= FITS ? cost : Infinity),
    bound: (pricedTotal, prices) => pricedTotal - dot(prices, limits),
  };
}

/** Least cost within capacity, from a start that need not fit: the master may overload a link at `penalty` a Mbit/s. */
export function penalisedCostGoal(capacities: Float64Array, penalty: (link: number) => number, size: number): Goal {
  return {
    ...costGoal(capacities, 1, size),
    excess: { shared: false, cost: (link) => penalty(link) * capacities[link] },
  };
}

/** Least cost at a peak utilization that some routing is known to reach. */
export function costAtPeakGoal(capacities: Float64Array, peak: number, size: number): Goal {
  return costGoal(capacities, peak * EASED, size);
}

/** Least peak utilization. `estimate` is its order of magnitude. */
export function peakGoal(capacities: Float64Array, estimate: number): Goal {
  return {
    stage: 'peak-utilization',
    costWeight: 0,
    limits: new Float64Array(capacities.length),
    units: times(capacities, estimate),
    excess: { shared: true, cost: () => estimate },
    size: estimate,
    method: 'primal',
    value: ({ loads }) => peakUtilization(loads, capacities),
    bound: (pricedTotal, prices) => (pricedTotal > 0 ? pricedTotal / dot(prices, capacities) : 0),
  };
}
