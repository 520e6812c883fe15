import type { TrafficSeries } from '@pathloom/routing-model';

/** The rate of all traffic in each step. */
export function totalRates({ aggregates }: TrafficSeries): Float64Array {
  const totals = new Float64Array(aggregates[0].ratesMbps.length);
  for (const { ratesMbps } of aggregates) for (let at = 0; at < totals.length; at++) totals[at] += ratesMbps[at];
  return totals;
}
