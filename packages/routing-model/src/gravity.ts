import type { Demand } from './demand.js';
import { requireNonNegative } from './input-error.js';
import type { Network } from './network.js';
import { createRandom } from './random.js';

/** Settings for {@link gravityDemands}. */
export interface GravityOptions {
  /** Default 1. */
  seed?: number;
  /** What the rates add up to. Default: 1 Mbit/s for each pair. */
  totalMbps?: number;
}

/**
 * A demand for every ordered pair of nodes, in proportion to what its source sends times what its target receives.
 * Both totals are drawn from an exponential distribution, as in Roughan's gravity model, so a few pairs dominate.
 * A pair's rate depends on the seed and the nodes' names, not on the order in which the nodes were added.
 */
export function gravityDemands(network: Network, { seed = 1, totalMbps }: GravityOptions = {}): Demand[] {
  if (totalMbps !== undefined) requireNonNegative(totalMbps, 'totalMbps');
  const random = createRandom(seed);
  const exponential = (): number => -Math.log(1 - random());
  const nodes = network
    .nodes()
    .sort()
    .map((name) => ({ name, sends: exponential(), receives: exponential() }));

  const received = nodes.reduce((sum, node) => sum + node.receives, 0);
  const mass = nodes.reduce((sum, node) => sum + node.sends * (received - node.receives), 0);
  const scale = (totalMbps ?? nodes.length * (nodes.length - 1)) / mass;
  const demands: Demand[] = [];
  for (const from of nodes) {
    for (const to of nodes) {
      if (from !== to) demands.push({ source: from.name, target: to.name, rateMbps: scale * from.sends * to.receives });
    }
  }
  return demands;
}
