import type { Demand, LinkCost, Network } from '@pathloom/routing-model';
import { allPairsCosts } from './all-pairs.js';

/** What traffic costs: rate × weight × the costs of the links that it crosses. */
export interface Objective {
  /** Default: the link's delay. */
  linkCost?: LinkCost;
  /** One for each demand. Default: all 1. */
  weights?: ArrayLike<number>;
  /** Multiplies a demand's weight, to choose among the routings of least cost. */
  tieBreak?: (demand: Demand, shortestCost: number) => number;
}

/** Demands that can share one set of flow variables, because they leave one node and are weighted alike. */
export interface Commodity {
  source: string;
  weight: number;
  tieWeight: number;
  demands: Demand[];
}

/** Groups the demands that put traffic on a link: those with a rate, two different ends and a path. */
export function groupCommodities(
  network: Network,
  demands: readonly Demand[],
  { linkCost, weights, tieBreak }: Objective,
): Commodity[] {
  const shortest = allPairsCosts(network, linkCost);
  const commodities = new Map<string, Commodity>();
  demands.forEach((demand, position) => {
    const { source, target, rateMbps } = demand;
    if (rateMbps === 0 || source === target || shortest(source, target) === Infinity) return;
    const weight = weights?.[position] ?? 1;
    const tieWeight = weight * (tieBreak?.(demand, shortest(source, target)) ?? 1);
    const key = `${weight} ${tieWeight} ${source}`;
    const commodity = commodities.get(key) ?? { source, weight, tieWeight, demands: [] };
    commodity.demands.push(demand);
    commodities.set(key, commodity);
  });
  return [...commodities.values()];
}
