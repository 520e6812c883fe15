import type { Demand } from './demand.js';
import type { Network } from './network.js';

/** A path and the share of a demand that takes it. */
export interface WeightedPath {
  /** Link keys, from source to target. Empty when the two are the same node. */
  links: string[];
  fraction: number;
}

/** Where one demand goes. The fractions add up to 1. */
export interface Route {
  demand: Demand;
  paths: WeightedPath[];
}

/** Where all traffic goes. Each demand is in one of the two lists, which keep the order of the input. */
export interface Routing {
  routes: Route[];
  /** Demands whose target cannot be reached from their source. */
  unrouted: Demand[];
}

/** The nodes that a path visits, both ends included. A path of no links has none. */
export function pathNodes(network: Network, links: readonly string[]): string[] {
  return links.length === 0 ? [] : [network.source(links[0]), ...links.map((link) => network.target(link))];
}
