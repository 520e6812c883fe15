import { solveLeastCost } from '@pathloom/flow-solver';
import type { Demand, Network } from '@pathloom/routing-model';
import { leastDelayProblem } from './objective.js';
import { fromLimitedFlow, type SchemeOptions, type SchemeResult } from './scheme.js';

/**
 * LDR as its paper solves it: each demand starts with its shortest path, and those that cross the most overloaded links
 * gain their next shortest until the traffic fits. It may stop above the least delay.
 */
export async function routeByGrowingPaths(
  network: Network,
  demands: readonly Demand[],
  options: SchemeOptions = {},
): Promise<SchemeResult> {
  const problem = { ...leastDelayProblem(demands, options), growPaths: true };
  return fromLimitedFlow(await solveLeastCost(network, demands, problem));
}
