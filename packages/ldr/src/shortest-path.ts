import type { Demand, Network, Route } from '@pathloom/routing-model';
import { compileDemands, compileNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { collectRoutes } from './collect-routes.js';
import { fromHeuristic, type SchemeResult } from './scheme.js';

/** Sends each demand along its one path of least delay, whatever that does to the links. */
// eslint-disable-next-line @typescript-eslint/require-await -- like every scheme, it rejects and never throws
export async function routeShortestPaths(network: Network, demands: readonly Demand[]): Promise<SchemeResult> {
  const graph = compileNetwork(network);
  const { sources, targets, bySource } = compileDemands(graph, demands);
  const tree = new ShortestPathTree(graph);
  const paths = new Array<Route['paths'] | undefined>(demands.length);
  let source = -1;
  for (const i of bySource) {
    if (sources[i] !== source) tree.grow((source = sources[i]), graph.delayMs);
    if (tree.distance[targets[i]] === Infinity) continue;
    paths[i] = [{ links: tree.linksTo(targets[i]).map((link) => graph.links[link]), fraction: 1 }];
  }
  return fromHeuristic(collectRoutes(demands, paths));
}
