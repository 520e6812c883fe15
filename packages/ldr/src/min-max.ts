import { solveLeastUtilization } from '@pathloom/flow-solver';
import type { Demand, Network } from '@pathloom/routing-model';
import { delayWeights } from './objective.js';
import { fromFlow, type SchemeOptions, type SchemeResult } from './scheme.js';

/** Routes so that the busiest link is as empty as it can be, and then at the least delay. Headroom plays no part. */
export async function routeMinMax(
  network: Network,
  demands: readonly Demand[],
  options: SchemeOptions = {},
): Promise<SchemeResult> {
  return fromFlow(await solveLeastUtilization(network, demands, { ...options, weights: delayWeights(demands) }));
}
