export * from './export/index.js';
export * from './simulation/index.js';
export { allocate, type Allocation, type AllocationOptions, type ResourceLoad } from './allocation/allocate.js';
export {
  type BulkTraffic,
  combineObjectives,
  egressObjective,
  type IngressFailure,
  type IngressObjective,
  type IngressRoute,
  latencyObjective,
  resilienceObjective,
  siteCostObjective,
  type SiteCostOptions,
  thresholdObjective,
  transitCostObjective,
} from './objective.js';
export { IngressPlanner, type PlannerOptions } from './strategies/planner.js';
export { planAdvertisement } from './strategies/sculptor.js';
export { ADVERTISEMENT_STRATEGIES, type StrategyName } from './strategies/strategies.js';
export type { AdvertisementStrategy, IngressPlan, Measure, StrategyOptions } from './strategies/strategy.js';
export {
  compareStrategies,
  ingressTasks,
  type StrategyComparison,
  type StrategyComparisonOptions,
  type StrategyRun,
} from './evaluation/compare-strategies.js';
export type { LatencyComparison } from './evaluation/comparison-tally.js';
export {
  type EvaluationOptions,
  type EvaluationPart,
  type IngressEvaluation,
  IngressEvaluator,
} from './evaluation/evaluator.js';
export type { FailureScore } from './evaluation/failures.js';
export type { LatencyEstimate } from './learning/estimate.js';
export { PreferenceModel } from './learning/preference-model.js';
export { objectiveFrom, type ObjectiveSettings } from './objective-settings.js';
