import type { Demand, Routing, WeightedPath } from '@pathloom/routing-model';
import type { CompiledNetwork } from '@pathloom/routing-model/compiled';

/** The aggregates on one link, and the fraction of each that crosses it. */
export interface LinkShares {
  aggregates: number[];
  fractions: number[];
}

/** The paths of each demand that the routing was made for, in their order. One with no route has none. */
export function pathsByDemand(demands: readonly Demand[], { routes }: Routing): WeightedPath[][] {
  let next = 0;
  return demands.map((demand) => (routes.at(next)?.demand === demand ? routes[next++].paths : []));
}

/** What crosses each link. An aggregate whose paths meet on a link is listed once, since its parts vary together. */
export function linkShares(graph: CompiledNetwork, paths: readonly WeightedPath[][]): LinkShares[] {
  const shares = graph.links.map((): LinkShares => ({ aggregates: [], fractions: [] }));
  paths.forEach((own, aggregate) => {
    for (const { links, fraction } of own) {
      if (fraction === 0) continue;
      for (const key of links) {
        const { aggregates, fractions } = shares[graph.linkIndex.get(key) ?? -1];
        if (aggregates.at(-1) === aggregate) fractions[fractions.length - 1] += fraction;
        else {
          aggregates.push(aggregate);
          fractions.push(fraction);
        }
      }
    }
  });
  return shares;
}

/** The load on a link if each aggregate had this rate. */
export function loadAt({ aggregates, fractions }: LinkShares, ratesMbps: Float64Array): number {
  let load = 0;
  for (let i = 0; i < aggregates.length; i++) load += fractions[i] * ratesMbps[aggregates[i]];
  return load;
}
