export type { FlowStage } from './goal.js';
export { solveLeastCost, summarizeLeastCost } from './least-cost.js';
export type { FlowOptions, LeastCostOptions } from './options.js';
export { type ScaledDemands, scaleToLoad, solveLeastUtilization, type FlattestFlow } from './least-utilization.js';
export type { CostModel } from './problem.js';
export type { Flow, FlowEvidence, FlowSummary, LinkPrice } from './result.js';
export type { FlowProgress, RunOptions, StopReason } from './run.js';
export type { TieBreak } from './by-demand.js';
