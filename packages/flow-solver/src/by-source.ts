import type { Decomposition } from './decomposition.js';
import { LoadTally, type Move } from './move.js';
import { PricedLinks } from './priced-links.js';
import type { Origin, Problem } from './problem.js';
import { TreeLoads } from './tree-loads.js';
import { TreeRepair } from './tree-repair.js';
import { cheapestByWeight } from './weighted-paths.js';

/** Gives the path of each of an origin's demands. Few moves end up in use, so only those are asked. */
export type SourcePaths = () => Int32Array;

/** What is kept of each origin between rounds. */
interface Source {
  /** By node: the link to it in the tree of shortest paths, and the traffic on that link. */
  baseLink: Int32Array;
  baseLoad: Float64Array;
  /** The move to the origin's tree as that now stands, if known. */
  latest: Move<SourcePaths> | undefined;
}

/**
 * Dantzig-Wolfe decomposition with one block for each source. A move takes all of a source's demands to their cheapest
 * priced paths at once, so the master stays small however many demands there are.
 */
export class BySource implements Decomposition<SourcePaths> {
  readonly blockCount: number;
  readonly baseLoads: Float64Array;
  baseCost = 0;
  /** No routing on loop-free paths costs more. */
  costCeiling = 0;
  private readonly sources: Source[];
  private readonly trees: TreeRepair;
  private readonly treeLoads: TreeLoads;
  private readonly tally: LoadTally;

  constructor(private readonly problem: Problem) {
    const { graph, costs, origins } = problem;
    this.blockCount = origins.length;
    this.trees = new TreeRepair(graph);
    this.treeLoads = new TreeLoads(graph, costs);
    this.tally = new LoadTally(graph.links.length);
    this.baseLoads = new Float64Array(graph.links.length);
    const longest = costs.reduce((sum, cost) => sum + cost, 0);
    this.sources = origins.map((origin) => {
      const { tree, trie, rates, weights, shortest } = origin;
      const baseLoad = this.treeLoads.carry(origin).slice();
      for (let at = 1; at < tree.order.length; at++) {
        this.baseLoads[tree.parentLink[tree.order[at]]] += baseLoad[tree.order[at]];
      }
      let cost = 0;
      for (let i = 0; i < rates.length; i++) cost += rates[i] * weights[i] * trie.cost[shortest[i]];
      this.baseCost += cost;
      this.costCeiling += baseLoad[tree.order[0]] * weights[weights.length - 1] * longest;
      return { baseLink: tree.parentLink.slice(), baseLoad, latest: undefined };
    });
  }

  cheapestMoves(costWeight: number, prices: Float64Array): Move<SourcePaths>[] {
    const links = new PricedLinks(this.problem.costs, prices);
    return this.problem.origins.map((origin, block) => {
      const { tree, weights } = origin;
      const source = this.sources[block];
      if (weights[0] < weights[weights.length - 1]) {
        const paths = cheapestByWeight(origin, costWeight, links, this.trees);
        return { block, choice: () => paths, ...this.tally.moveAll(origin, paths) };
      }
      if (!this.trees.repair(tree, links.at(costWeight * weights[0])) && source.latest) return source.latest;
      const change = this.treeLoads.change(origin, source.baseLink, source.baseLoad);
      const cost = weights[0] * change.cost;
      return (source.latest = { block, choice: snapshot(origin), cost, links: change.links, loads: change.loads });
    });
  }
}

function snapshot({ tree, trie, targets }: Origin): SourcePaths {
  const parentLink = tree.parentLink.slice();
  return () => {
    const pathTo = trie.addTree(tree.order, parentLink);
    return targets.map((target) => pathTo[target]);
  };
}
