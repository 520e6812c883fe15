import { type Demand, InputError, type Network } from '@pathloom/routing-model';
import { BySource, type SourcePaths } from './by-source.js';
import { generateColumns, type StageResult } from './column-generation.js';
import { mixMoves, peakUtilization } from './decomposition.js';
import { costAtPeakGoal, FITS, nudged, penalisedCostGoal } from './goal.js';
import { bottleneckLinks, leastPeak, nodeCutBound } from './least-peak.js';
import { costAtOverloadGoal, overloadGoal, totalOverload } from './overload-goals.js';
import { compileProblem, type CostModel, type Problem } from './problem.js';
import { type CostOutcome, finishFlow, type Flow } from './result.js';
import { Run, type RunOptions } from './run.js';
import type { TieBreak } from './by-demand.js';

/** Settings for a solve that returns a routing. */
export interface FlowOptions extends RunOptions, CostModel {
  /** Chooses among the routings of least cost: the one that costs least when each demand is weighted by this too. */
  tieBreak?: TieBreak;
}

/** Settings for {@link solveLeastCost}. */
export interface LeastCostOptions extends FlowOptions {
  /** The share of each link's capacity that may be used. Default 1. */
  utilizationLimit?: number;
}

/**
 * Routes every demand at the least total cost that keeps each link within its limit. If no routing does, it minimises
 * the peak overload, then the sum of the links' overloads, and then the cost.
 */
export async function solveLeastCost(
  network: Network,
  demands: readonly Demand[],
  options: LeastCostOptions = {},
): Promise<Flow> {
  const { utilizationLimit = 1 } = options;
  if (!(utilizationLimit > 0 && utilizationLimit < Infinity)) {
    throw new InputError({ problem: `the utilization limit is ${utilizationLimit}`, advice: 'Give a number above 0.' });
  }
  const run = new Run(options);
  const problem = compileProblem(network, demands, options);
  const traffic = new BySource(problem);
  const limits = problem.graph.capacityMbps.map((capacity) => capacity * utilizationLimit);

  const attempt = await costIfItFits(run, problem, traffic, limits);
  const fits = peakUtilization(attempt.mix.loads, limits) <= FITS;
  const outcome =
    attempt.converged || run.stopped
      ? { stage: attempt, limits, admissible: fits, overloaded: false, bottlenecks: [] }
      : await costAfterOverload(run, problem, traffic, limits, attempt);
  return finishFlow(run, problem, outcome, traffic.baseCost, options.tieBreak);
}

/** What overload costs at first, as a share of the mean path's cost, and how far that may grow before we doubt it fits. */
const [FIRST_CHARGE, MOST_GROWTH] = [0.04, 700];

/** The quick way, which serves nearly always: start on shortest paths, and charge ever more for overload. */
async function costIfItFits(
  run: Run,
  problem: Problem,
  traffic: BySource,
  limits: Float64Array,
): Promise<StageResult<SourcePaths>> {
  const mix = mixMoves<SourcePaths>(traffic, [], []);
  const watched = [...limits.keys()].filter((link) => mix.loads[link] > limits[link]);
  const untouched = { mix, watched, lowerBound: mix.cost, prices: new Float64Array(limits.length) };
  if (watched.length === 0) return { ...untouched, converged: true };
  if (mix.cost === 0 || nodeCutBound(problem, limits) > FITS) return { ...untouched, converged: false };
  const totalRate = problem.origins.reduce((sum, { rates }) => rates.reduce((a, b) => a + b, sum), 0);
  const goal = penalisedCostGoal(limits, (FIRST_CHARGE * mix.cost) / totalRate, mix.cost);
  return generateColumns(run, traffic, goal, { mix, watched }, { penaltyGrowth: MOST_GROWTH });
}

/** The sure way: find out how well the traffic can fit, and then minimise cost among the routings that fit so well. */
async function costAfterOverload(
  run: Run,
  problem: Problem,
  traffic: BySource,
  limits: Float64Array,
  attempt: StageResult<SourcePaths>,
): Promise<CostOutcome> {
  const size = attempt.mix.cost || 1;
  const flattest = await leastPeak(run, problem, traffic, limits, attempt, 1);
  const peak = peakUtilization(flattest.mix.loads, limits);
  if (peak <= FITS) {
    const stage = await generateColumns(run, traffic, costAtPeakGoal(limits, Math.max(1, peak), size), flattest);
    return { stage, limits, admissible: true, overloaded: false, bottlenecks: [] };
  }
  const links = { capacities: limits, counts: problem.graph.counts };
  const mildest = await generateColumns(run, traffic, nudged(overloadGoal(links, peak), traffic), flattest);
  const { loads } = mildest.mix;
  const goal = costAtOverloadGoal(
    links,
    Math.max(peak, peakUtilization(loads, limits)),
    totalOverload(loads, links),
    size,
  );
  return {
    stage: await generateColumns(run, traffic, goal, mildest),
    limits,
    admissible: mildest.converged,
    overloaded: true,
    bottlenecks: flattest.converged ? bottleneckLinks(problem, flattest.prices) : [],
  };
}
