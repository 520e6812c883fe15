export { type FlowProgress, type ScaledDemands, scaleToLoad } from '@pathloom/flow-solver';
export { routeLeastDelay } from './least-delay.js';
export { routeMinMax } from './min-max.js';
export type { LinkDelayPrice, RoutingScheme, SchemeOptions, SchemeResult } from './scheme.js';
export { ROUTING_SCHEMES, type SchemeName } from './schemes.js';
export { routeShortestPaths } from './shortest-path.js';
