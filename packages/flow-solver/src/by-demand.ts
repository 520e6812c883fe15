import { type Demand, InputError } from '@pathloom/routing-model';
import type { Assignment } from './assignment.js';
import { PricedLinks } from './priced-links.js';
import type { StageResult } from './column-generation.js';
import { type Decomposition, type Mix, mixMoves } from './decomposition.js';
import { LoadTally, type Move } from './move.js';
import type { Problem } from './problem.js';
import { TiedPaths } from './tied-paths.js';
import { TradeOffs } from './trade-offs.js';

/** A second weight for a demand's cost, 0 or more, given the cost of its shortest path. It multiplies the first. */
export type TieBreak = (demand: Demand, shortestCost: number) => number;

/** A demand that has more than one optimal path. */
interface Undecided {
  origin: number;
  /** Its position in the origin. */
  demand: number;
  weight: number;
  /** The move last made for it, which is likely to be wanted again. */
  latest: Move<number> | undefined;
}

/** Demands of one source and one weight, whose optimal paths are those over `links`. */
interface Search {
  origin: number;
  blocks: number[];
  links: number[];
}

/** One block for each demand that has a choice among optimal paths. With no tie-break, only among those that it has. */
export class ByDemand implements Decomposition<number> {
  readonly baseLoads: Float64Array;
  baseCost = 0;
  readonly undecided: Undecided[] = [];
  /** The routing that the stage before ended with. */
  readonly start: Mix<number>;
  private readonly searches: Search[] = [];
  private readonly tradeOffs: TradeOffs;
  private readonly tally: LoadTally;

  constructor(
    private readonly problem: Problem,
    private readonly assignments: Assignment[],
    { mix, prices }: StageResult<unknown>,
    private readonly tieBreak: TieBreak | undefined,
  ) {
    this.tradeOffs = new TradeOffs(problem.graph, problem.costs);
    this.tally = new LoadTally(prices.length);
    const ties = new TiedPaths(problem.graph);
    const priced = new PricedLinks(problem.costs, prices);
    const moves: Move<number>[] = [];
    const shares: number[] = [];
    problem.origins.forEach((_, origin) => {
      const blocks = tieBreak ? this.findTies(origin, ties, priced) : undefined;
      for (const [demand, split] of assignments[origin].splits) {
        const block = blocks?.get(demand) ?? this.addBlock(origin, demand);
        for (const [path, share] of split) {
          moves.push(this.moveTo(block, path));
          shares.push(share);
        }
      }
    });
    const undone = shares.map((share) => -share);
    this.baseLoads = mixMoves({ baseCost: 0, baseLoads: mix.loads }, moves, undone).loads;
    this.start = mixMoves(this, moves, shares);
  }

  get blockCount(): number {
    return this.undecided.length;
  }

  cheapestMoves(costWeight: number, prices: Float64Array): Move<number>[] {
    const moves: Move<number>[] = [];
    for (const { origin, blocks, links } of this.searches) {
      const { tree, trie, targets } = this.problem.origins[origin];
      const { main } = this.assignments[origin];
      this.tradeOffs.search(trie, tree.order[0], links, prices);
      for (const block of blocks) {
        const { demand, weight } = this.undecided[block];
        const path = this.tradeOffs.cheapest(targets[demand], costWeight * weight);
        if (path !== main[demand]) moves.push(this.moveTo(block, path));
      }
    }
    return moves;
  }

  /** Gives a block to each of an origin's demands that has a tie, and returns the blocks of those that are split. */
  private findTies(origin: number, ties: TiedPaths, priced: PricedLinks): Map<number, number> {
    const { tree, targets, rates, weights } = this.problem.origins[origin];
    const { splits } = this.assignments[origin];
    const splitBlocks = new Map<number, number>();
    for (let demand = 0; demand < targets.length;) {
      const weight = weights[demand];
      const blocks: number[] = [];
      const ends: number[] = [];
      ties.survey(tree, priced.at(weight));
      for (; demand < targets.length && weights[demand] === weight; demand++) {
        if (rates[demand] === 0 || !ties.hasTie(targets[demand])) continue;
        const block = this.addBlock(origin, demand);
        if (splits.size > 0 && splits.has(demand)) splitBlocks.set(demand, block);
        blocks.push(block);
        ends.push(targets[demand]);
      }
      if (blocks.length > 0) this.searches.push({ origin, blocks, links: ties.linksToward(ends) });
    }
    return splitBlocks;
  }

  private addBlock(origin: number, demand: number): number {
    const { trie, demands, rates, weights, shortest } = this.problem.origins[origin];
    const { cost } = trie;
    const second = this.tieBreak?.(this.problem.demands[demands[demand]], cost[shortest[demand]]) ?? 1;
    if (!(second >= 0 && second < Infinity)) {
      throw new InputError({ problem: `a tie-break weight is ${second}`, advice: 'Give a finite number, 0 or more.' });
    }
    const weight = weights[demand] * second;
    this.baseCost += rates[demand] * weight * cost[this.assignments[origin].main[demand]];
    return this.undecided.push({ origin, demand, weight, latest: undefined }) - 1;
  }

  private moveTo(block: number, path: number): Move<number> {
    const undecided = this.undecided[block];
    const { origin, demand, weight, latest } = undecided;
    if (latest?.choice === path) return latest;
    const { trie, rates } = this.problem.origins[origin];
    const from = this.assignments[origin].main[demand];
    return (undecided.latest = this.tally.moveOne(block, trie, rates[demand], weight, from, path));
  }
}
