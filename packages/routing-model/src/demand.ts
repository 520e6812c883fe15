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
