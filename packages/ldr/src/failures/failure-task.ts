import { summarizeLeastCost } from '@pathloom/flow-solver';
import { type Failure, totalRateMbps } from '@pathloom/routing-model';
import { compileNetwork } from '@pathloom/routing-model/compiled';
import type { Task } from '@pathloom/tasks';
import { leastDelayProblem } from '../objective.js';
import type { SchemeOptions, SchemeResult } from '../scheme.js';
import { type PackedNetwork, type SolverLoader, unpackNetwork } from '../sweep.js';
import { InstalledRouting, type PackedRouting } from './installed-routing.js';
import { type FailureState, measureState } from './state.js';

/** What one fault does. */
export interface FailureOutcome extends Failure {
  /** The traffic that was on a path that broke. */
  affectedMbps: number;
  /** The traffic to and from a node that failed, which no routing could save. */
  endpointMbps: number;
  /** The other traffic that has no path left. */
  disconnectedMbps: number;
  /** Until the routing is changed: each demand is on its surviving paths, or else on the shortest. */
  before: FailureState;
  /** On the best routing of what is left. */
  after: FailureState & { status: SchemeResult['status']; optimalityGap: number | null; bottlenecks: string[] };
}

interface Shared {
  network: PackedNetwork;
  routing: PackedRouting;
  options: Pick<SchemeOptions, 'headroom' | 'classWeights' | 'start'>;
  solver?: string;
}

export function failureTask(loadSolver: SolverLoader): Task<Shared, Failure, FailureOutcome> {
  return {
    name: 'backbone-failure',
    async open(shared) {
      const network = unpackNetwork(shared.network);
      const graph = compileNetwork(network);
      const installed = new InstalledRouting(graph, shared.routing);
      const { demands } = shared.routing;
      const solver = shared.solver === undefined ? undefined : await loadSolver(shared.solver);
      const problem = leastDelayProblem(demands, { ...shared.options, solver });

      return async (failure, signal) => {
        const down = failure.links.map((link) => graph.linkIndex.get(link) ?? -1);
        const aftermath = installed.fail(down);
        // Every fault starts from the intact network's prices, so that no result depends on which came before.
        for (const link of failure.links) network.setEdgeAttribute(link, 'capacityMbps', 0);
        const best = await summarizeLeastCost(network, demands, { ...problem, signal }).finally(() => {
          for (const link of down)
            network.setEdgeAttribute(graph.links[link], 'capacityMbps', graph.capacityMbps[link]);
        });
        const node = failure.kind === 'node' ? failure.name : undefined;
        const { stranded } = aftermath;
        return {
          ...failure,
          affectedMbps: aftermath.affectedMbps,
          endpointMbps: totalRateMbps(stranded.filter(({ source, target }) => source === node || target === node)),
          disconnectedMbps: totalRateMbps(stranded.filter(({ source, target }) => source !== node && target !== node)),
          before: measureState(graph, aftermath.loads, aftermath),
          after: {
            ...measureState(graph, best.loadsMbps, aftermath),
            status: best.status,
            optimalityGap: best.optimalityGap,
            bottlenecks: best.bottlenecks,
          },
        };
      };
    },
  };
}
