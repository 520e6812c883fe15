import type { BySource, SourcePaths } from './by-source.js';
import { generateColumns, type StageResult } from './column-generation.js';
import { mixMoves, peakUtilization } from './decomposition.js';
import { costAtPeakGoal, FITS, nudged, penalisedCostGoal } from './goal.js';
import { bottleneckLinks, leastPeak, nodeCutBound } from './least-peak.js';
import { costAtOverloadGoal, overloadGoal, totalOverload } from './overload-goals.js';
import type { Problem } from './problem.js';
import type { CostOutcome } from './result.js';
import type { Run } from './run.js';

/** What overload costs at first, as a share of the mean path's cost, and how far that may grow before we doubt it fits. */
const [FIRST_CHARGE, MOST_GROWTH] = [0.04, 2200];
/** A link that had a price is first held between these multiples of it. */
const [HINT_FLOOR, HINT_ROOM] = [0.9, 1.25];

/** Minimises overload and then cost. `hints` are the prices of a like problem, by link. */
export async function leastCostStages(
  run: Run,
  problem: Problem,
  traffic: BySource,
  limits: Float64Array,
  hints: Float64Array | undefined,
): Promise<CostOutcome> {
  const attempt = await costIfItFits(run, problem, traffic, limits, hints);
  if (!attempt.converged && !run.stopped) return costAfterOverload(run, problem, traffic, limits, attempt);
  const admissible = peakUtilization(attempt.mix.loads, limits) <= FITS;
  return { stage: attempt, limits, admissible, overloaded: false, bottlenecks: [] };
}

/** The quick way, which serves nearly always: start on shortest paths, and charge ever more for overload. */
async function costIfItFits(
  run: Run,
  problem: Problem,
  traffic: BySource,
  limits: Float64Array,
  hints: Float64Array | undefined,
): Promise<StageResult<SourcePaths>> {
  const mix = mixMoves<SourcePaths>(traffic, [], []);
  const watched = [...limits.keys()].filter((link) => mix.loads[link] > limits[link]);
  const untouched = { mix, watched, lowerBound: mix.cost, prices: new Float64Array(limits.length) };
  if (watched.length === 0) return { ...untouched, converged: true };
  if (mix.cost === 0 || nodeCutBound(problem, limits) > FITS) return { ...untouched, converged: false };
  const charge = (FIRST_CHARGE * mix.cost) / traffic.totalRate;
  const goal = penalisedCostGoal(limits, (link) => charge + (hints ? HINT_ROOM * hints[link] : 0), mix.cost);
  goal.leastPrices = hints?.map((price) => price * HINT_FLOOR);
  const seeds = hints ? traffic.cheapestMoves(1, hints) : [];
  const likely = hints
    ? mixMoves(
        traffic,
        seeds,
        seeds.map(() => 1),
      ).loads
    : mix.loads;
  const rows = [...limits.keys()].filter((link) => likely[link] > limits[link] || (hints?.[link] ?? 0) > 0);
  return generateColumns(run, traffic, goal, { mix, watched: rows, seeds }, { penaltyGrowth: MOST_GROWTH });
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
    bottlenecks: flattest.converged ? bottleneckLinks(problem, flattest, limits) : [],
  };
}
