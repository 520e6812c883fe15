import { InputError, type Network } from '@pathloom/routing-model';
import type { Task } from '@pathloom/tasks';
import { type SweepOptions, unpackNetwork } from '../sweep.js';
import { circuits } from './circuits.js';
import { GrowthRun } from './growth-run.js';

/** How far to grow a network, and how hard to search. */
export interface GrowthOptions extends SweepOptions {
  /** How many links to add or upgrade. A two-way link counts once. Default: 5% of the network's, rounded up. */
  links?: number;
  /** The most candidates to measure exactly in one step. Default 32; Infinity makes the search exhaustive. */
  shortlist?: number;
}

/** One change to a network, with its measured effect. */
export interface GrowthStep<Link, Score> {
  /** One new link, or the links that are upgraded together. */
  links: Link[];
  before: Score;
  after: Score;
  /** How many candidates there were, and how many of them were measured exactly. */
  candidates: number;
  measured: number;
  /** Whether each candidate was measured or ruled out by a bound, so that none does better in this step. */
  exhaustive: boolean;
}

/** Changes to a network, each the best that was found once those before it were made. */
export interface GrowthPlan<Link, Score> {
  /**
   * `complete`: as many links as were asked for. `no-gain`: no further candidate helps. `none-found`: none on the
   * shortlist does. `time-limit` and `aborted`: the steps so far, the last perhaps from a part of its shortlist.
   */
  status: 'complete' | 'no-gain' | 'none-found' | 'time-limit' | 'aborted';
  before: Score;
  after: Score;
  steps: GrowthStep<Link, Score>[];
  /** A copy of the network with every step made. */
  network: Network;
}

/** A change that was measured. `State` holds its score, and whatever the next step starts from. */
export interface Trial<Link, State> {
  links: Link[];
  state: State;
}

/** The candidates of one step, and how to measure one. */
export interface Round<Shared, Input, Link, State> {
  /** Most promising first. No candidate from there on gains more than `bound` by the last measure, or any by others. */
  ranked: { input: Input; bound: number }[];
  /** Those left out of `ranked` count too. */
  candidates: number;
  task: Task<Shared, Input, Trial<Link, State>>;
  shared: Shared;
}

/** What a kind of growth must supply. */
export interface Goal<Shared, Input, Link, State extends { score: unknown }> {
  start: State;
  prepare(step: StepContext<State>): Promise<Round<Shared, Input, Link, State>>;
  /** What a change achieves by each measure, weightiest first. Gains below `tolerance` are rounding error. */
  gains(before: State, after: State): number[];
  tolerance: number;
  /** Among changes of equal gain, the one of least cost wins. */
  cost(links: Link[]): number;
  apply(network: Network, link: Link): void;
}

/** Where a plan stands when a step begins. */
export interface StepContext<State> {
  network: Network;
  state: State;
  linksLeft: number;
  shortlist: number;
  run: GrowthRun;
}

/** Ranking takes about this share of a step. */
export const RANKING_SHARE = 0.4;
/** Bounds are checked after each batch. Its size is fixed, so that the result does not depend on the executor. */
const BATCH = 16;

/** Fills in the defaults, and throws on a value out of range. */
function growthLimits(network: Network, options: GrowthOptions): { links: number; shortlist: number } {
  const { links = Math.max(1, Math.ceil(circuits(network).length / 20)), shortlist = 32 } = options;
  const advice = 'Give a whole number, 1 or more.';
  if (!Number.isInteger(links) || links < 1)
    throw new InputError({ problem: `the number of links is ${links}`, advice });
  if (shortlist !== Math.floor(shortlist) || shortlist < 1) {
    throw new InputError({ problem: `the shortlist is ${shortlist}`, advice });
  }
  return { links, shortlist };
}

/** Above 0 if the first gains are the better, below 0 if the second are, and 0 if they are as good. */
export function compareGains(first: number[], second: number[], tolerance: number): number {
  return first.map((gain, at) => gain - (second.at(at) ?? 0)).find((lead) => Math.abs(lead) > tolerance) ?? 0;
}

/** Makes the change that gains most for each of its links, again and again. */
export async function growGreedily<Shared, Input, Link, State extends { score: unknown }>(
  original: Network,
  options: GrowthOptions,
  makeGoal: () => Goal<Shared, Input, Link, State> | Promise<Goal<Shared, Input, Link, State>>,
): Promise<GrowthPlan<Link, State['score']>> {
  const { links, shortlist } = growthLimits(original, options);
  const run = new GrowthRun(options, links);
  const goal = await makeGoal();
  const network = unpackNetwork(original.export());
  const steps: GrowthStep<Link, State['score']>[] = [];
  let state = goal.start;
  let status: GrowthPlan<Link, unknown>['status'] = 'complete';
  while (run.linksDone < links && status === 'complete') {
    const step = { network, state, linksLeft: links - run.linksDone, shortlist, run };
    const { best, ...search } = await bestChange(goal, await goal.prepare(step), step);
    status = run.stopped ?? (best ? 'complete' : search.exhaustive ? 'no-gain' : 'none-found');
    if (!best) break;
    for (const link of best.links) goal.apply(network, link);
    steps.push({ links: best.links, before: state.score, after: best.state.score, ...search });
    state = best.state;
    run.linksDone += best.links.length;
    run.report(0);
  }
  return { status, before: goal.start.score, after: state.score, steps, network };
}

async function bestChange<Shared, Input, Link, State extends { score: unknown }>(
  goal: Goal<Shared, Input, Link, State>,
  { ranked, candidates, task, shared }: Round<Shared, Input, Link, State>,
  { state, shortlist, run }: StepContext<State>,
): Promise<{ best?: Trial<Link, State>; candidates: number; measured: number; exhaustive: boolean }> {
  let best: Trial<Link, State> | undefined;
  let bestGains: number[] = [];
  let [next, measured] = [0, 0];
  const end = Math.min(ranked.length, shortlist);
  const open = ({ bound }: { bound: number }): boolean => bound > (bestGains.at(-1) ?? 0) + goal.tolerance;
  const shareAt = (at: number): number => RANKING_SHARE + ((1 - RANKING_SHARE) * at) / end;
  while (next < end && open(ranked[next]) && !run.stopped) {
    const batch = ranked.slice(next, ranked[next].bound === Infinity ? end : Math.min(end, next + BATCH)).filter(open);
    const inputs = batch.map(({ input }) => input);
    for (const trial of await run.map(task, shared, inputs, [shareAt(next), shareAt((next += batch.length))])) {
      if (!trial) continue;
      measured++;
      const gains = goal.gains(state, trial.state).map((gain) => gain / trial.links.length);
      const lead = compareGains(gains, bestGains, goal.tolerance);
      if (lead > 0 || (lead === 0 && best && goal.cost(trial.links) < goal.cost(best.links))) {
        [best, bestGains] = [trial, gains];
      }
    }
  }
  const exhaustive = !run.stopped && (next === candidates || (next < ranked.length && !open(ranked[next])));
  return { best, candidates, measured, exhaustive };
}
