import type { Demand } from './demand.js';

/** One aggregate's rate over time. */
export interface AggregateSeries extends Omit<Demand, 'rateMbps'> {
  /** The mean rate in each step. Single precision halves the memory of series that run to millions of samples. */
  ratesMbps: Float32Array;
}

/** Traffic measured at even steps. All aggregates have the same number of samples. */
export interface TrafficSeries {
  stepMs: number;
  aggregates: AggregateSeries[];
}
