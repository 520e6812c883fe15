import { routeLeastDelay } from './least-delay.js';
import { routeMinMax } from './min-max.js';
import type { RoutingScheme } from './scheme.js';
import { routeShortestPaths } from './shortest-path.js';

/** The name of a built-in scheme. */
export type SchemeName = 'ldr' | 'sp' | 'minmax';

/** The built-in schemes, by the names that the command line uses. */
export const ROUTING_SCHEMES: Readonly<Record<SchemeName, RoutingScheme>> = {
  ldr: routeLeastDelay,
  sp: routeShortestPaths,
  minmax: routeMinMax,
};
