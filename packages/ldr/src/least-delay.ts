import { solveLeastCost } from '@pathloom/flow-solver';
import type { Demand, Network } from '@pathloom/routing-model';
import { leastDelayProblem } from './objective.js';
import { fromFlow, type SchemeOptions, type SchemeResult } from './scheme.js';

/**
 * Routes every demand at the least total delay of its flows that overloads no link. When the traffic cannot fit, it
 * minimises the worst overload, then the sum of all overloads, and then the delay.
 */
export async function routeLeastDelay(
  network: Network,
  demands: readonly Demand[],
  options: SchemeOptions = {},
): Promise<SchemeResult> {
  return fromFlow(await solveLeastCost(network, demands, leastDelayProblem(demands, options)));
}
