import { addSplit, type Assignment } from './assignment.js';
import { ByDemand, type TieBreak } from './by-demand.js';
import { generateColumns, type StageResult } from './column-generation.js';
import type { Problem } from './problem.js';
import type { Run } from './run.js';
import { tieBreakGoal } from './tie-goal.js';

/**
 * Chooses among the routings of least cost, and rewrites `assignments` with the choice. By complementary slackness
 * those are the routings that use only cheapest priced paths and keep every priced link full. The choice is a basic
 * solution of an LP with one block for each demand, so it splits no more demands than there are full links.
 */
export async function breakTies(
  run: Run,
  problem: Problem,
  assignments: Assignment[],
  optimum: StageResult<unknown>,
  limits: Float64Array,
  tieBreak: TieBreak | undefined,
): Promise<{ loads: Float64Array }> {
  const traffic = new ByDemand(problem, assignments, optimum, tieBreak);
  if (traffic.blockCount === 0) return optimum.mix;
  const { loads } = traffic.start;
  const watched = optimum.watched.filter((link) => optimum.prices[link] > 0 || loads[link] > limits[link] * (1 - 1e-6));
  const goal = tieBreakGoal(
    { capacities: limits, counts: problem.graph.counts },
    loads,
    optimum.prices,
    traffic.baseCost || 1,
  );
  const { mix } = await generateColumns(run, traffic, goal, { mix: traffic.start, watched });

  for (const { splits } of assignments) splits.clear();
  mix.moves.forEach(({ block, choice }, i) => {
    const { origin, demand } = traffic.undecided[block];
    if (mix.shares[i] === 1) assignments[origin].main[demand] = choice;
    else addSplit(assignments[origin], demand, choice, mix.shares[i]);
  });
  return mix;
}
