export { type Demand, flowCounts, scaleDemands, totalRateMbps } from './demand.js';
export { type Coordinates, fibreDelayMs, greatCircleKm } from './geography.js';
export { InputError, type InputProblem } from './input-error.js';
export {
  addLink,
  createNetwork,
  type LinkAttributes,
  type LinkSpec,
  type Network,
  type NetworkAttributes,
  type NetworkSpec,
  type NodeAttributes,
  type NodeSpec,
  sharedRiskGroups,
} from './network.js';
export { pathNodes, type Route, type Routing, type WeightedPath } from './routing.js';
export { type DelayUnit, formatRate, type RateUnit, toMbps, toMs } from './units.js';
export { evaluateRouting, type LinkLoad, type RoutingMetrics } from './evaluate.js';
export { gravityDemands, type GravityOptions } from './gravity.js';
export { createRandom, type Random } from './random.js';
export { kShortestPaths, type LinkCost, type Path, type PathOptions, shortestPath } from './shortest-paths.js';
export type { AggregateSeries, TrafficSeries } from './traffic-series.js';
export { type Failure, type FailureKind, singleFailures } from './failures.js';
export { quantile, quantiles } from './quantile.js';
export type { Advertisement, Deployment, Ingress, Measurement, Preferences, Site, UserGroup } from './deployment.js';
