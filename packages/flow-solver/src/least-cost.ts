import { type Demand, InputError, type Network } from '@pathloom/routing-model';
import { BySource } from './by-source.js';
import { leastCostStages } from './cost-stages.js';
import { growPaths } from './growing-paths.js';
import { compileHints, type LeastCostOptions, limitPaths } from './options.js';
import { compileProblem, type Problem } from './problem.js';
import { type CostOutcome, finishFlow, type Flow, type FlowSummary, summarizeFlow } from './result.js';
import { Run } from './run.js';

/**
 * Routes every demand at the least total cost that keeps each link within its limit. If no routing does, it minimises
 * the peak overload, then the sum of the links' overloads, and then the cost.
 */
export async function solveLeastCost(
  network: Network,
  demands: readonly Demand[],
  options: LeastCostOptions = {},
): Promise<Flow> {
  const { run, problem, outcome, shortestCost } = await solve(network, demands, options);
  const anyPath = options.maxPaths === undefined && !options.growPaths;
  return finishFlow(run, problem, outcome, shortestCost, anyPath ? options.tieBreak : undefined);
}

/** The same optimum as {@link solveLeastCost} without its paths or tie-break, in about half the time. For what-ifs. */
export async function summarizeLeastCost(
  network: Network,
  demands: readonly Demand[],
  options: LeastCostOptions = {},
): Promise<FlowSummary> {
  const { run, problem, outcome, shortestCost } = await solve(network, demands, options);
  return summarizeFlow(run, problem, outcome, shortestCost);
}

async function solve(
  network: Network,
  demands: readonly Demand[],
  options: LeastCostOptions,
): Promise<{ run: Run; problem: Problem; outcome: CostOutcome; shortestCost: number }> {
  const { utilizationLimit = 1, maxPaths = options.growPaths ? 1 : undefined } = options;
  if (!(utilizationLimit > 0 && utilizationLimit < Infinity)) {
    throw new InputError({ problem: `the utilization limit is ${utilizationLimit}`, advice: 'Give a number above 0.' });
  }
  const run = new Run(options);
  const problem = compileProblem(network, demands, options);
  const candidates = limitPaths(problem, { maxPaths });
  const traffic = new BySource(problem, candidates);
  const limits = problem.graph.capacityMbps.map((capacity) => capacity * utilizationLimit);
  const grown = candidates && options.growPaths && (await growPaths(run, problem, traffic, candidates, limits));
  if (grown && run.stopped) {
    const stage = { ...grown, converged: false, lowerBound: 0, prices: limits.map(() => 0) };
    const outcome = { stage, limits, admissible: false, overloaded: false, bottlenecks: [] };
    return { run, problem, outcome, shortestCost: traffic.baseCost };
  }
  const outcome = await leastCostStages(run, problem, traffic, limits, compileHints(problem, options.startPrices));
  return { run, problem, outcome, shortestCost: traffic.baseCost };
}
