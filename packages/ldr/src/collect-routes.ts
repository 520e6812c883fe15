import type { Demand, Routing, WeightedPath } from '@pathloom/routing-model';

/** Pairs each demand with its paths. One that has none is unrouted. */
export function collectRoutes(demands: readonly Demand[], paths: readonly (WeightedPath[] | undefined)[]): Routing {
  const routing: Routing = { routes: [], unrouted: [] };
  demands.forEach((demand, i) => {
    const own = paths[i];
    if (own) routing.routes.push({ demand, paths: own });
    else routing.unrouted.push(demand);
  });
  return routing;
}
