import { routeB4 } from './b4.js';
import { routeEcmp } from './ecmp.js';
import { routeByGrowingPaths } from './growing-paths.js';
import { routeLeastDelay } from './least-delay.js';
import { routeMinMax, routeMinMaxK10 } from './min-max.js';
import type { RoutingScheme } from './scheme.js';
import { routeShortestPaths } from './shortest-path.js';

/** The name of a built-in scheme. */
export type SchemeName = 'ldr' | 'sp' | 'ecmp' | 'b4' | 'minmax' | 'minmax-k10' | 'ldr-ksp';

/** The built-in schemes, by the names that the command line uses. */
export const ROUTING_SCHEMES: Readonly<Record<SchemeName, RoutingScheme>> = {
  ldr: routeLeastDelay,
  sp: routeShortestPaths,
  ecmp: routeEcmp,
  b4: routeB4,
  minmax: routeMinMax,
  'minmax-k10': routeMinMaxK10,
  'ldr-ksp': routeByGrowingPaths,
};

/** The built-in schemes that heed `headroom`. */
export const HEADROOM_SCHEMES: readonly SchemeName[] = ['ldr', 'b4', 'ldr-ksp'];
