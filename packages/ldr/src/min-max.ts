import { solveLeastUtilization } from '@pathloom/flow-solver';
import type { Demand, Network } from '@pathloom/routing-model';
import { leastDelayProblem } from './objective.js';
import { fromFlow, fromLimitedFlow, type SchemeOptions, type SchemeResult } from './scheme.js';

/** Routes so that the busiest link is as empty as it can be, and then at the least delay. Headroom plays no part. */
export async function routeMinMax(
  network: Network,
  demands: readonly Demand[],
  options: SchemeOptions = {},
): Promise<SchemeResult> {
  return fromFlow(await solveLeastUtilization(network, demands, leastDelayProblem(demands, options)));
}

/** The same, with each demand held to its ten shortest paths, as in TeXCP. */
export async function routeMinMaxK10(
  network: Network,
  demands: readonly Demand[],
  options: SchemeOptions = {},
): Promise<SchemeResult> {
  const problem = { ...leastDelayProblem(demands, options), maxPaths: 10 };
  return fromLimitedFlow(await solveLeastUtilization(network, demands, problem));
}
