import type { Candidates } from './candidates.js';
import type { Decomposition } from './decomposition.js';
import { LoadTally, type Move } from './move.js';
import { PricedLinks } from './priced-links.js';
import type { Origin } from './origin.js';
import type { Problem } from './problem.js';
import { TreeLoads } from './tree-loads.js';
import { TreeRepair } from './tree-repair.js';
import { cheapestByWeight } from './weighted-paths.js';

/** Gives the path of each of an origin's demands. Few moves end up in use, so only those are asked. */
export type SourcePaths = () => Int32Array;

/** What is kept of each origin between rounds. */
interface Source {
  /** By node: the traffic on its base link. */
  baseLoad: Float64Array;
  /** The move to the origin's tree as that now stands, if known. */
  latest: Move<SourcePaths> | undefined;
}

/**
 * Dantzig-Wolfe decomposition with one block for each source. A move takes all of a source's demands to their cheapest
 * priced paths at once, so the master stays small however many demands there are. Make it before any
 * of the problem's trees has been repaired.
 */
export class BySource implements Decomposition<SourcePaths> {
  readonly blockCount: number;
  readonly baseLoads: Float64Array;
  baseCost = 0;
  totalRate = 0;
  /** No routing on loop-free paths costs more. */
  costCeiling = 0;
  private readonly sources: Source[];
  private readonly trees: TreeRepair;
  private readonly treeLoads: TreeLoads;
  private readonly tally: LoadTally;

  constructor(
    private readonly problem: Problem,
    private readonly candidates?: Candidates,
  ) {
    const { graph, costs, origins } = problem;
    this.blockCount = origins.length;
    this.trees = new TreeRepair(graph);
    this.treeLoads = new TreeLoads(graph, costs);
    this.tally = new LoadTally(graph.links.length);
    this.baseLoads = new Float64Array(graph.links.length);
    const longest = costs.reduce((sum, cost) => sum + cost, 0);
    this.sources = origins.map((origin) => {
      const { tree, baseLink, weights } = origin;
      const baseLoad = this.treeLoads.carry(origin).slice();
      let cost = 0;
      for (let at = 1; at < tree.order.length; at++) {
        const node = tree.order[at];
        this.baseLoads[baseLink[node]] += baseLoad[node];
        cost += baseLoad[node] * costs[baseLink[node]];
      }
      this.baseCost += origin.hasOneWeight ? weights[0] * cost : weightedCost(origin);
      this.totalRate += baseLoad[tree.order[0]];
      this.costCeiling += baseLoad[tree.order[0]] * weights[weights.length - 1] * longest;
      return { baseLoad, latest: undefined };
    });
  }

  cheapestMoves(costWeight: number, prices: Float64Array): Move<SourcePaths>[] {
    const links = new PricedLinks(this.problem.costs, prices);
    return this.problem.origins.map((origin, block) => {
      const { tree, weights } = origin;
      const source = this.sources[block];
      if (this.candidates || !origin.hasOneWeight) {
        const paths =
          this.candidates?.cheapest(block, costWeight, prices) ??
          cheapestByWeight(origin, costWeight, links, this.trees);
        return { block, choice: () => paths, ...this.tally.moveAll(origin, paths) };
      }
      if (!this.trees.repair(tree, links.at(costWeight * weights[0])) && source.latest) return source.latest;
      const change = this.treeLoads.change(origin, source.baseLoad);
      const cost = weights[0] * change.cost;
      return (source.latest = { block, choice: snapshot(origin), cost, links: change.links, loads: change.loads });
    });
  }
}

function snapshot(origin: Origin): SourcePaths {
  const parentLink = origin.tree.parentLink.slice();
  return () => origin.pathsIn(parentLink);
}

function weightedCost({ trie, shortest, rates, weights }: Origin): number {
  return shortest.reduce((cost, path, i) => cost + rates[i] * weights[i] * trie.cost[path], 0);
}
