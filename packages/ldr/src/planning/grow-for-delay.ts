import type { Demand, Network } from '@pathloom/routing-model';
import type { Task } from '@pathloom/tasks';
import { usableShare } from '../scheme.js';
import { type SolverLoader, unpackNetwork } from '../sweep.js';
import { addingLinks, build } from './adding-links.js';
import type { CandidateOptions, NewLink } from './candidate-links.js';
import { growGreedily, type GrowthPlan, RANKING_SHARE, type Trial } from './greedy.js';
import { SavingBound } from './saving-bound.js';
import { trafficGoal } from './traffic-goal.js';
import {
  openTrafficSolver,
  type SharedTraffic,
  type TrafficGrowthOptions,
  type TrafficScore,
  type TrafficState,
} from './traffic-state.js';

/** Bounds the delay that each candidate could save. */
export const boundSavingTask: Task<SharedTraffic, NewLink[], number[]> = {
  name: 'ldr/bound-saving',
  open(shared) {
    const bound = new SavingBound(unpackNetwork(shared.network), shared.demands, shared.state);
    const usable = usableShare({ headroom: shared.headroom });
    return (links) => links.map((link) => bound.of(link, usable));
  },
};

/** Routes the traffic with one more link. */
export function tryLinkTask(loadSolver: SolverLoader): Task<SharedTraffic, NewLink, Trial<NewLink, TrafficState>> {
  return {
    name: 'ldr/try-link',
    async open(shared) {
      const solve = await openTrafficSolver(shared, loadSolver);
      return async (link, signal) => {
        const network = unpackNetwork(shared.network);
        build(network, link);
        return { links: [link], state: await solve(network, shared.state, signal) };
      };
    },
  };
}

/**
 * Adds links one at a time, each the one that does most for the traffic when it is routed at the least delay: first
 * for traffic that has no path, then for the worst overload, then for all overload, and then for delay.
 */
export function growForDelay(
  network: Network,
  demands: readonly Demand[],
  options: TrafficGrowthOptions & CandidateOptions = {},
): Promise<GrowthPlan<NewLink, TrafficScore>> {
  return growGreedily<SharedTraffic, NewLink, NewLink, TrafficState>(network, options, async () => {
    const { unbuilt, ...adding } = addingLinks(network, options);
    const { share, bound, loadSolver, ...goal } = await trafficGoal(network, demands, options);
    return {
      ...adding,
      ...goal,
      async prepare(step) {
        const shared = share(step);
        const savings = await step.run.rank(boundSavingTask, shared, unbuilt(), [0, RANKING_SHARE]);
        const ranked = savings.map(({ item, estimate }) => ({ input: item, bound: bound(step.state, estimate) }));
        return { ranked, candidates: unbuilt().length, task: tryLinkTask(loadSolver), shared };
      },
    };
  });
}
