export type { FlowStage } from './goal.js';
export { type FlowOptions, type LeastCostOptions, solveLeastCost } from './least-cost.js';
export { type ScaledDemands, scaleToLoad, solveLeastUtilization, type UtilizationBounds } from './least-utilization.js';
export type { CostModel } from './problem.js';
export type { Flow, LinkPrice } from './result.js';
export type { FlowProgress, RunOptions, StopReason } from './run.js';
export type { TieBreak } from './by-demand.js';
