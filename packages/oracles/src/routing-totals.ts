import type { Demand, LinkCost, Network, Routing } from '@pathloom/routing-model';
import { byDelay } from './all-pairs.js';

/** The Mbit/s on each link that a path crosses. */
export function linkLoads({ routes }: Routing): Map<string, number> {
  const loads = new Map<string, number>();
  for (const { demand, paths } of routes) {
    for (const { links, fraction } of paths) {
      for (const link of links) loads.set(link, (loads.get(link) ?? 0) + fraction * demand.rateMbps);
    }
  }
  return loads;
}

/** Σ rate × weight × path cost. By default every weight is 1 and a link costs its delay. */
export function routingCost(
  network: Network,
  { routes }: Routing,
  weightOf: (demand: Demand) => number = () => 1,
  linkCost: LinkCost = byDelay,
): number {
  let total = 0;
  for (const { demand, paths } of routes) {
    for (const { links, fraction } of paths) {
      const cost = links.reduce((sum, link) => sum + linkCost(network.getEdgeAttributes(link), link), 0);
      total += demand.rateMbps * weightOf(demand) * fraction * cost;
    }
  }
  return total;
}
