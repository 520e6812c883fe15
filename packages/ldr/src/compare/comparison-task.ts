import { scaleToLoad } from '@pathloom/flow-solver';
import { type Demand, evaluateRouting, gravityDemands, quantiles, type RoutingMetrics } from '@pathloom/routing-model';
import type { Task } from '@pathloom/tasks';
import { pathDiversity } from '../planning/index.js';
import type { SchemeOptions, SchemeResult } from '../scheme.js';
import { ROUTING_SCHEMES, type SchemeName } from '../schemes.js';
import { type PackedNetwork, type SolverLoader, unpackNetwork } from '../sweep.js';
import { localizeDemands } from '../traffic/index.js';

/** One setting of the traffic and the headroom. */
export interface ComparisonPoint {
  headroom: number;
  /** Null: the demands as they are. */
  load: number | null;
  locality: number;
  /** The seed of the gravity matrix, or null if the network came with demands. */
  seed: number | null;
}

/** How one scheme did. */
export interface SchemeFigures extends Omit<RoutingMetrics, 'links' | 'overloadedLinks'> {
  status: SchemeResult['status'];
  optimalityGap: number | null;
  overloadedLinks: number;
  /** The links' utilizations at each percentile, from 0 to 100. */
  utilizationPercentiles: number[];
}

export interface Shared {
  networks: { network: PackedNetwork; demands?: readonly Demand[] }[];
  classWeights?: SchemeOptions['classWeights'];
  solver?: string;
}

export interface Trial extends ComparisonPoint {
  network: number;
  scheme: SchemeName;
}

export function comparisonTask(loadSolver: SolverLoader): Task<Shared, Trial, SchemeFigures> {
  return {
    name: 'backbone-comparison',
    async open({ networks, classWeights, solver: solverName }) {
      const solver = solverName === undefined ? undefined : await loadSolver(solverName);
      // Trials of one matrix come together, and the last matrix is kept for them.
      let last: { key: string; demands: readonly Demand[] } | undefined;
      return async ({ network: index, scheme, headroom, load, locality, seed }, signal) => {
        const network = unpackNetwork(networks[index].network);
        const key = JSON.stringify([index, load, locality, seed]);
        if (last?.key !== key) {
          let demands = networks[index].demands ?? gravityDemands(network, { seed: seed ?? undefined });
          if (locality !== 0) demands = await localizeDemands(network, demands, locality, { solver, signal });
          if (load !== null) ({ demands } = await scaleToLoad(network, demands, load, { solver, signal }));
          last = { key, demands };
        }
        const result = await ROUTING_SCHEMES[scheme](network, last.demands, { headroom, classWeights, solver, signal });
        const { links, overloadedLinks, ...figures } = evaluateRouting(network, result);
        const shares = Array.from({ length: links.length && 101 }, (_, rank) => rank / 100);
        return {
          status: result.status,
          ...figures,
          overloadedLinks: overloadedLinks.length,
          optimalityGap: result.optimalityGap,
          utilizationPercentiles: quantiles(
            links.map(({ utilization }) => utilization),
            shares,
          ),
        };
      };
    },
  };
}

export const llpdTask: Task<Pick<Shared, 'networks'>, number, number> = {
  name: 'backbone-llpd',
  open:
    ({ networks }) =>
    (index) =>
      pathDiversity(unpackNetwork(networks[index].network)).llpd,
};
