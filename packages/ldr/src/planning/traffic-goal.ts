import { type Demand, type Network, totalRateMbps } from '@pathloom/routing-model';
import { leastDelayProblem } from '../objective.js';
import type { SolverLoader } from '../sweep.js';
import type { StepContext } from './greedy.js';
import {
  LEAST_GAIN,
  type SharedTraffic,
  trafficGains,
  type TrafficGrowthOptions,
  trafficSolver,
  type TrafficState,
} from './traffic-state.js';

/** What all goals that route traffic share. */
export interface TrafficGoal {
  start: TrafficState;
  gains: typeof trafficGains;
  tolerance: number;
  /** Hands the caller's own solver to jobs that run in the caller's thread. */
  loadSolver: SolverLoader;
  share: (step: StepContext<TrafficState>) => SharedTraffic;
  /** Turns a saving in ms × Mbit/s into a bound on the gain, or Infinity where dual prices prove nothing. */
  bound: (state: TrafficState, saving: number) => number;
}

/** Solves the network as it stands. No time limit applies, as no plan can be judged without that. */
export async function trafficGoal(
  network: Network,
  demands: readonly Demand[],
  { headroom, solver }: TrafficGrowthOptions,
  provable = leastDelayProblem(demands, {}).weights === undefined,
): Promise<TrafficGoal> {
  const totalMbps = totalRateMbps(demands);
  return {
    start: await trafficSolver(demands, headroom, solver)(network),
    gains: trafficGains,
    tolerance: LEAST_GAIN,
    loadSolver: () => solver,
    share: (step) => ({ network: step.network.export(), demands, headroom, solver: solver?.name, state: step.state }),
    bound({ score }, saving) {
      if (!provable || score.totalOverload > 0 || score.unroutedMbps > 0) return Infinity;
      return score.meanDelayMs > 0 ? saving / (score.meanDelayMs * totalMbps) : 0;
    },
  };
}
