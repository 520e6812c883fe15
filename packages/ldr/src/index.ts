export { type FlowProgress, type ScaledDemands, scaleToLoad } from '@pathloom/flow-solver';
export { routeB4 } from './b4.js';
export { routeEcmp } from './ecmp.js';
export { routeByGrowingPaths } from './growing-paths.js';
export { routeLeastDelay } from './least-delay.js';
export { routeMinMax, routeMinMaxK10 } from './min-max.js';
export type { LinkDelayPrice, RoutingScheme, SchemeOptions, SchemeResult } from './scheme.js';
export { HEADROOM_SCHEMES, ROUTING_SCHEMES, type SchemeName } from './schemes.js';
export { routeShortestPaths } from './shortest-path.js';
export type { SolverLoader, SweepOptions, SweepStatus } from './sweep.js';
export { backboneTasks } from './tasks.js';
export { type ClassFigures, evaluateClasses } from './classes.js';
export {
  type ComparedNetwork,
  compareSchemes,
  type Comparison,
  type ComparisonOptions,
  type ComparisonRow,
} from './compare/compare-schemes.js';
export { type SchemeSummary, summarizeSchemes } from './compare/summarize.js';
export {
  analyzeFailures,
  type FailureAnalysis,
  type FailureOptions,
  type RankedFailure,
} from './failures/analyze-failures.js';
export type { FailureState } from './failures/state.js';
export * from './planning/index.js';
export * from './traffic/index.js';
