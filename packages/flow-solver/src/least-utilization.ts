import { type Demand, InputError, type Network, scaleDemands } from '@pathloom/routing-model';
import { BySource } from './by-source.js';
import { generateColumns } from './column-generation.js';
import { mixMoves, peakUtilization } from './decomposition.js';
import { costAtPeakGoal } from './goal.js';
import { type FlowOptions, limitPaths } from './options.js';
import { bottleneckLinks, leastPeak } from './least-peak.js';
import { compileProblem } from './problem.js';
import { finishFlow, type Flow } from './result.js';
import { Run, type RunOptions, type StopReason } from './run.js';

/** A routing whose busiest link is as empty as it can be. */
export interface FlattestFlow extends Flow {
  maxUtilization: number;
  /** No routing has a lower maximum. The two meet unless the solve was stopped. */
  maxUtilizationLowerBound: number;
}

/** Routes every demand so that the busiest link is as empty as it can be, and then at the least cost. */
export async function solveLeastUtilization(
  network: Network,
  demands: readonly Demand[],
  options: FlowOptions = {},
): Promise<FlattestFlow> {
  const run = new Run(options);
  const problem = compileProblem(network, demands, options);
  const candidates = limitPaths(problem, options);
  const traffic = new BySource(problem, candidates);
  const capacities = problem.graph.capacityMbps;
  const flattest = await leastPeak(run, problem, traffic, capacities, { mix: mixMoves(traffic, [], []), watched: [] });
  const utilization = peakUtilization(flattest.mix.loads, capacities);
  const goal = costAtPeakGoal(capacities, utilization, traffic.baseCost || 1);
  const outcome = {
    stage: utilization > 0 ? await generateColumns(run, traffic, goal, flattest) : flattest,
    limits: goal.limits,
    admissible: flattest.converged,
    overloaded: flattest.converged && utilization > 1 + 1e-6,
    bottlenecks: flattest.converged ? bottleneckLinks(problem, flattest, capacities) : [],
  };
  const flow = await finishFlow(run, problem, outcome, traffic.baseCost, candidates ? undefined : options.tieBreak);
  return { ...flow, maxUtilization: utilization, maxUtilizationLowerBound: Math.min(utilization, flattest.lowerBound) };
}

/** Demands scaled to a load. */
export interface ScaledDemands {
  demands: Demand[];
  factor: number;
  /** The least maximum utilization of the demands as given, and a bound that meets it unless the solve was stopped. */
  originalLoad: number;
  originalLoadLowerBound: number;
  /** If the solve was stopped, the true load is at most the one asked for. */
  status: 'optimal' | 'unproven' | StopReason;
}

/**
 * Multiplies all rates by one factor, so that the least possible maximum utilization is `load`.
 * When no traffic crosses a link there is nothing to scale, and the factor is 1.
 */
export async function scaleToLoad(
  network: Network,
  demands: readonly Demand[],
  load: number,
  options: RunOptions = {},
): Promise<ScaledDemands> {
  if (!(load > 0 && load < Infinity)) {
    throw new InputError({ problem: `the load is ${load}`, advice: 'Give a number above 0, such as 0.77.' });
  }
  const run = new Run(options);
  const problem = compileProblem(network, demands, {});
  const traffic = new BySource(problem);
  const capacities = problem.graph.capacityMbps;
  const flattest = await leastPeak(run, problem, traffic, capacities, { mix: mixMoves(traffic, [], []), watched: [] });
  const utilization = peakUtilization(flattest.mix.loads, capacities);
  const factor = utilization > 0 ? load / utilization : 1;
  return {
    demands: scaleDemands(demands, factor),
    factor,
    status: run.stopped ?? (flattest.converged ? 'optimal' : 'unproven'),
    originalLoad: utilization,
    originalLoadLowerBound: Math.min(utilization, flattest.lowerBound),
  };
}
