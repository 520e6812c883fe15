import type { Move } from './move.js';

/** Traffic cut into blocks that meet only on the links. Each block has base paths, and moves lead away from them. */
export interface Decomposition<Choice> {
  blockCount: number;
  /** The cost and link loads with every block on its base paths. */
  baseCost: number;
  baseLoads: Float64Array;
  /**
   * The move of each block that minimises `costWeight` × cost + the prices of the links crossed.
   * A block that is best off on its base paths may be left out.
   */
  cheapestMoves(costWeight: number, prices: Float64Array): Move<Choice>[];
}

/** A routing: each move made for a share of its block, with the rest of the block on its base paths. */
export interface Mix<Choice> {
  moves: Move<Choice>[];
  shares: number[];
  cost: number;
  loads: Float64Array;
}

/** Adds up the cost and loads of a set of moves. */
export function mixMoves<Choice>(
  { baseCost, baseLoads }: Pick<Decomposition<Choice>, 'baseCost' | 'baseLoads'>,
  moves: Move<Choice>[],
  shares: number[],
): Mix<Choice> {
  const total = baseLoads.slice();
  let cost = baseCost;
  for (let i = 0; i < moves.length; i++) {
    const { links, loads } = moves[i];
    cost += shares[i] * moves[i].cost;
    for (let at = 0; at < links.length; at++) total[links[at]] += shares[i] * loads[at];
  }
  return { moves, shares, cost, loads: total };
}

/** The highest ratio of load to capacity. */
export function peakUtilization(loads: Float64Array, capacities: Float64Array): number {
  let peak = 0;
  for (let link = 0; link < loads.length; link++) {
    if (capacities[link] > 0) peak = Math.max(peak, loads[link] / capacities[link]);
  }
  return peak;
}
