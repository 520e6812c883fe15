import { loadHighs, type LpSolver, SolverError } from '@pathloom/lp-core';
import { BlockSimplex } from './block-simplex.js';
import { type Decomposition, type Mix, peakUtilization } from './decomposition.js';
import type { Goal } from './goal.js';
import { LpProgram } from './lp-program.js';
import { Master, type MasterSolution } from './master.js';
import type { Move } from './move.js';
import { Pricing } from './pricing.js';
import type { Run } from './run.js';

/** Where a stage begins: a routing, and the links that are expected to need a row. */
export interface Start<Choice> {
  mix: Mix<Choice>;
  watched: number[];
  /** Other moves that are likely to be of use. */
  seeds?: Move<Choice>[];
}

/** Where a stage ended. It can start the next. */
export interface StageResult<Choice> extends Start<Choice> {
  /** False if it was cut short or not proven, in which case `mix` is the best routing seen. */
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

/** An answer is believed only if the bound proves it to within this share. */
const PROVEN = 1e-7;
/** A stage whose gap has not shrunk in this many rounds is going nowhere. */
const FRUITLESS_ROUNDS = 60;
/** The built-in method pauses this often, so that an abort can be heard. */
const SLICE_SECONDS = 0.1;

/** How one solver fared. It failed if rounding error beat it before it had a proof. */
interface Attempt<Choice> extends StageResult<Choice> {
  failed: boolean;
}

/**
 * Solves one stage exactly. The master sets a price on each full link, every block answers with its cheapest paths at
 * those prices, and the answers that beat what the master knows join it, until none does. If the first solver fails
 * another takes over, and if that does too the result is the best that either found.
 */
export async function generateColumns<Choice>(
  run: Run,
  traffic: Decomposition<Choice>,
  goal: Goal,
  start: Start<Choice>,
  options: StageOptions = {},
): Promise<StageResult<Choice>> {
  const attempt = async (solver: LpSolver | undefined): Promise<Attempt<Choice>> => {
    const program = solver ? new LpProgram(solver, goal.method) : new BlockSimplex(traffic.blockCount);
    const slice = solver ? Infinity : SLICE_SECONDS;
    try {
      return await iterate(run, new Master(program, traffic, goal), traffic, goal, start, { ...options, slice });
    } finally {
      program.dispose();
    }
  };
  const first = await attempt(run.solver);
  if (!first.failed) return first;
  const second = await attempt(run.solver ? undefined : await loadHighs());
  if (!second.failed && !run.stopped) return second;
  const best = goal.value(second.mix) < goal.value(first.mix) ? second : first;
  return { ...best, lowerBound: Math.max(first.lowerBound, second.lowerBound) };
}

async function iterate<Choice>(
  run: Run,
  master: Master<Choice>,
  traffic: Decomposition<Choice>,
  goal: Goal,
  start: Start<Choice>,
  { goodEnough = -Infinity, penaltyGrowth, slice }: StageOptions & { slice: number },
): Promise<Attempt<Choice>> {
  master.watch(start.watched);
  master.addMoves([...start.mix.moves, ...(start.seeds ?? [])]);
  const pricing = new Pricing(traffic, goal, master);
  let [best, upperBound] = [start.mix, goal.value(start.mix)];
  const unfinished = (failed: boolean): Attempt<Choice> => {
    const { lowerBound, prices } = pricing;
    return { mix: best, watched: master.watchedLinks, converged: false, lowerBound, prices, failed };
  };
  for (let fruitless = 0; await run.mayContinue();) {
    let solution: MasterSolution<Choice> | undefined;
    try {
      solution = master.solve(Math.min(slice, run.secondsLeft));
    } catch (error) {
      if (error instanceof SolverError) return unfinished(true);
      throw error;
    }
    if (!solution) continue;
    const { mix } = solution;
    const value = goal.value(mix);
    const before = { upperBound, lowerBound: pricing.lowerBound };
    const nearer =
      upperBound === Infinity && peakUtilization(mix.loads, goal.units) < peakUtilization(best.loads, goal.units);
    if (value < upperBound || nearer) [best, upperBound] = [mix, value];

    const { better, exhausted } = pricing.answer(solution);
    const { lowerBound } = pricing;
    const breaches = master.breaches(mix.loads);
    const growth = penaltyGrowth === undefined ? 0 : master.raiseExcessCosts(3);
    const propped = master.lowerProps();
    run.report(goal.stage, lowerBound, upperBound);
    const scale = Math.max(goal.size, lowerBound);
    const gained = upperBound < before.upperBound - 1e-12 * scale || lowerBound > before.lowerBound + 1e-12 * scale;
    fruitless = gained || breaches.length > 0 ? 0 : fruitless + 1;
    if (fruitless > FRUITLESS_ROUNDS || (exhausted && breaches.length === 0 && growth === 0 && !propped)) {
      if (!(value - lowerBound < PROVEN * scale)) return unfinished(true);
      const prices = exhausted && goal.costCeiling === undefined ? solution.prices : pricing.prices;
      return { mix, watched: master.watchedLinks, converged: true, lowerBound, prices, failed: false };
    }
    if (upperBound <= goodEnough || growth > (penaltyGrowth ?? Infinity)) break;
    master.watch(breaches);
    master.addMoves(better);
  }
  return unfinished(false);
}
