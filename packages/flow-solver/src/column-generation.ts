import { loadHighs } from '@pathloom/lp-core';
import type { BlockProgram } from './block-program.js';
import { BlockSimplex, Stalled } from './block-simplex.js';
import { type Decomposition, type Mix, peakUtilization } from './decomposition.js';
import type { Goal } from './goal.js';
import { LpProgram } from './lp-program.js';
import { Master } from './master.js';
import { Pricing } from './pricing.js';
import type { Run } from './run.js';

/** Where a stage begins: a routing, and the links that are expected to need a row. */
export interface Start<Choice> {
  mix: Mix<Choice>;
  watched: number[];
}

/** Where a stage ended. It can start the next. */
export interface StageResult<Choice> extends Start<Choice> {
  /** False if it was cut short, in which case `mix` is the best routing seen. */
  converged: boolean;
  lowerBound: number;
  prices: Float64Array;
}

export interface StageOptions {
  /** Ends the stage as soon as a routing reaches this objective. */
  goodEnough?: number;
  /** For a goal whose excess is a penalty: it triples while in use, and the stage gives up once it has grown this much. */
  penaltyGrowth?: number;
}

/** The built-in simplex method is believed only if the bound proves its answer to within this share. */
const PROVEN = 1e-7;

/**
 * Solves one stage exactly. The master sets a price on each full link, every block answers with its cheapest paths at
 * those prices, and the answers that beat what the master knows join it, until none does.
 */
export async function generateColumns<Choice>(
  run: Run,
  traffic: Decomposition<Choice>,
  goal: Goal,
  start: Start<Choice>,
  options: StageOptions = {},
): Promise<StageResult<Choice>> {
  if (!run.solver) {
    try {
      const result = await iterate(run, new BlockSimplex(traffic.blockCount), traffic, goal, start, options);
      const value = goal.value(result.mix);
      if (!result.converged || value - result.lowerBound < PROVEN * Math.max(goal.size, result.lowerBound))
        return result;
    } catch (error) {
      if (!(error instanceof Stalled)) throw error;
    }
  }
  const program = new LpProgram(run.solver ?? (await loadHighs()), goal.method);
  try {
    return await iterate(run, program, traffic, goal, start, options);
  } finally {
    program.dispose();
  }
}

async function iterate<Choice>(
  run: Run,
  program: BlockProgram,
  traffic: Decomposition<Choice>,
  goal: Goal,
  start: Start<Choice>,
  { goodEnough = -Infinity, penaltyGrowth }: StageOptions,
): Promise<StageResult<Choice>> {
  const master = new Master(program, traffic, goal);
  master.watch(start.watched);
  master.addMoves(start.mix.moves);
  const pricing = new Pricing(traffic, goal, master);
  let [best, upperBound] = [start.mix, goal.value(start.mix)];
  while (await run.mayContinue()) {
    const solution = master.solve(run.secondsLeft);
    if (!solution) {
      run.stopped = 'time-limit';
      break;
    }
    const { mix } = solution;
    const value = goal.value(mix);
    const nearer =
      upperBound === Infinity && peakUtilization(mix.loads, goal.units) < peakUtilization(best.loads, goal.units);
    if (value < upperBound || nearer) [best, upperBound] = [mix, value];

    const { better, exhausted } = pricing.answer(solution);
    const breaches = master.breaches(mix.loads);
    const growth = penaltyGrowth === undefined ? 0 : master.raiseExcessCosts(3);
    const converged = exhausted && breaches.length === 0 && growth === 0;
    run.report(goal.stage, pricing.lowerBound, upperBound);
    if (converged) {
      const prices = goal.costCeiling === undefined ? solution.prices : pricing.prices;
      return { mix, watched: master.watchedLinks, converged, lowerBound: pricing.lowerBound, prices };
    }
    if (upperBound <= goodEnough || growth > (penaltyGrowth ?? Infinity)) break;
    master.watch(breaches);
    master.addMoves(better);
  }
  const { lowerBound, prices } = pricing;
  return { mix: best, watched: master.watchedLinks, converged: false, lowerBound, prices };
}
