import { InputError } from '@pathloom/routing-model';
import type { TieBreak } from './by-demand.js';
import { Candidates } from './candidates.js';
import type { CostModel, Problem } from './problem.js';
import type { LinkPrice } from './result.js';
import type { RunOptions } from './run.js';

/** Settings for a solve that returns a routing. */
export interface FlowOptions extends RunOptions, CostModel {
  /** Chooses among the routings of least cost: the one that costs least when each demand is weighted by this too. */
  tieBreak?: TieBreak;
  /**
   * Holds each demand to this many of its cheapest paths, counting identical parallel links as one. The result and its
   * bounds are then of those paths alone, and `tieBreak` is not used. Default: any path.
   */
  maxPaths?: number;
}

/** Settings for {@link solveLeastCost}. */
export interface LeastCostOptions extends FlowOptions {
  /** The share of each link's capacity that may be used. Default 1. */
  utilizationLimit?: number;
  /** The prices from a like problem, to start from. Links that are no longer there are ignored. */
  startPrices?: readonly LinkPrice[];
  /**
   * Starts from `maxPaths` paths, by default one, and gives the next to each demand that crosses the most overloaded
   * links until the traffic fits. That may end above the least cost.
   */
  growPaths?: boolean;
}

export function limitPaths(problem: Problem, { maxPaths }: FlowOptions): Candidates | undefined {
  if (maxPaths === undefined) return undefined;
  if (Number.isInteger(maxPaths) && maxPaths >= 1 && maxPaths < 2 ** 31) return new Candidates(problem, maxPaths);
  throw new InputError({ problem: `the number of paths is ${maxPaths}`, advice: 'Give a whole number, 1 or more.' });
}

export function compileHints({ graph }: Problem, prices: readonly LinkPrice[] = []): Float64Array | undefined {
  const hints = new Float64Array(graph.links.length);
  for (const { link, price } of prices) {
    const index = graph.linkIndex.get(link);
    if (index !== undefined && graph.counts[index] > 0 && price > 0 && price < Infinity) hints[index] = price;
  }
  return hints.some((price) => price > 0) ? hints : undefined;
}
