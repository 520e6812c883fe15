import type { PricedLinks } from './priced-links.js';
import type { Origin } from './origin.js';
import type { TreeRepair } from './tree-repair.js';

/** The cheapest paths to all nodes at one weight. */
interface Probe {
  weight: number;
  pathTo: Int32Array;
}

/** Costs this close, relatively, differ only by rounding. */
const SAME = 1e-13;

/**
 * The cheapest priced path of each of an origin's demands. Demands of different weights trade cost against price
 * differently, so one tree cannot serve them all. But a path that is cheapest at two weights is cheapest at all between,
 * so halving the range settles most with a few trees.
 */
export function cheapestByWeight(
  origin: Origin,
  costWeight: number,
  links: PricedLinks,
  trees: TreeRepair,
): Int32Array {
  const { tree, trie, targets, weights } = origin;
  const paths = new Int32Array(targets.length);
  const probe = (weight: number): Probe => {
    trees.repair(tree, links.at(costWeight * weight));
    return { weight, pathTo: trie.addTree(tree.order, tree.parentLink) };
  };
  const settle = (open: number[], light: Probe, heavy: Probe): void => {
    const unsettled = open.filter((i) => {
      const byLight = light.pathTo[targets[i]];
      const byHeavy = heavy.pathTo[targets[i]];
      paths[i] = weights[i] === light.weight ? byLight : byHeavy;
      if (weights[i] === light.weight || weights[i] === heavy.weight) return false;
      return trie.cost[byLight] > trie.cost[byHeavy] * (1 + SAME);
    });
    if (unsettled.length === 0) return;
    const middle = probe(weights[unsettled[unsettled.length >> 1]]);
    const split = unsettled.findIndex((i) => weights[i] >= middle.weight);
    settle(unsettled.slice(0, split), light, middle);
    settle(unsettled.slice(split), middle, heavy);
  };
  settle([...targets.keys()], probe(weights[0]), probe(weights[weights.length - 1]));
  return paths;
}
