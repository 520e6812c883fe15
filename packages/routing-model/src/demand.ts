import { requireNonNegative } from './input-error.js';

/** An aggregate: the traffic from one node to another. */
export interface Demand {
  source: string;
  target: string;
  rateMbps: number;
  /** How many flows make up the aggregate. Schemes that minimise the delay of flows weigh it by this. */
  flows?: number;
  trafficClass?: string;
}

/** Copies of the demands with every rate multiplied by `factor`. */
export function scaleDemands(demands: readonly Demand[], factor: number): Demand[] {
  requireNonNegative(factor, 'the scale factor');
  return demands.map((demand) => ({ ...demand, rateMbps: demand.rateMbps * factor }));
}

/** The sum of the demands' rates. */
export function totalRateMbps(demands: readonly Demand[]): number {
  return demands.reduce((total, demand) => total + demand.rateMbps, 0);
}

/**
 * The number of flows in each demand. One that gives no count is taken to have as many flows for each Mbit/s as those
 * that do; if none does, a flow is 1 Mbit/s.
 */
export function flowCounts(demands: readonly Demand[]): Float64Array {
  let [countedFlows, countedMbps] = [0, 0];
  for (const { flows, rateMbps } of demands) {
    if (flows === undefined) continue;
    countedFlows += flows;
    countedMbps += rateMbps;
  }
  const flowsPerMbps = countedFlows > 0 && countedMbps > 0 ? countedFlows / countedMbps : 1;
  const counts = new Float64Array(demands.length);
  for (let i = 0; i < demands.length; i++) counts[i] = demands[i].flows ?? demands[i].rateMbps * flowsPerMbps;
  return counts;
}
