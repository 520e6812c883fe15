import type { Demand, Network } from '@pathloom/routing-model';
import { compileDemands, compileNetwork } from '@pathloom/routing-model/compiled';
import { collectRoutes } from './collect-routes.js';
import { fromHeuristic, type SchemeOptions, type SchemeResult, usableShare } from './scheme.js';
import { WaterFilling } from './water-filling.js';

/**
 * B4's greedy routing. All demands rise together on their shortest paths, and when a link fills they go on along the
 * shortest path that avoids every full link. What finds no room takes the headroom, and after that congests the paths
 * that its demand already uses.
 */
// eslint-disable-next-line @typescript-eslint/require-await -- like every scheme, it rejects and never throws
export async function routeB4(
  network: Network,
  demands: readonly Demand[],
  options: SchemeOptions = {},
): Promise<SchemeResult> {
  const share = usableShare(options);
  const graph = compileNetwork(network);
  const water = new WaterFilling(graph, compileDemands(graph, demands));
  water.fill(share);
  if (share < 1) water.fill(1);
  const paths = water.placed.map((placements) => {
    const total = placements.reduce((sum, { fraction }) => sum + fraction, 0);
    const named = placements.map(({ links, fraction }) => ({
      links: links.map((link) => graph.links[link]),
      fraction: fraction / total,
    }));
    return total > 0 ? named.sort((a, b) => b.fraction - a.fraction) : undefined;
  });
  return fromHeuristic(collectRoutes(demands, paths));
}
