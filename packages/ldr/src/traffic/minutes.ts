import { type Demand, InputError, type TrafficSeries } from '@pathloom/routing-model';

/** Routes are worked out again this often. */
export const MINUTE_MS = 60_000;
/** The step at which the checks are meant to see traffic. */
export const SAMPLE_MS = 100;

/** A stretch of a series, summed up. The arrays are by aggregate. */
export interface Minute {
  stepMs: number;
  length: number;
  samples: Float32Array[];
  means: Float64Array;
  peaks: Float64Array;
  troughs: Float64Array;
  variances: Float64Array;
}

/** The number of samples in each aggregate. Throws unless that is the same for all, and the step is above 0. */
export function sampleCount({ stepMs, aggregates }: TrafficSeries): number {
  if (!(stepMs > 0 && stepMs < Infinity)) {
    throw new InputError({ problem: `the step of the series is ${stepMs} ms`, advice: 'Give a time above 0.' });
  }
  const length = aggregates.at(0)?.ratesMbps.length ?? 0;
  if (length > 0 && aggregates.every(({ ratesMbps }) => ratesMbps.length === length)) return length;
  throw new InputError({
    problem: length === 0 ? 'the series holds no traffic' : 'the aggregates of the series differ in length',
    advice: 'Give every aggregate one rate for each step.',
  });
}

/** Sums up the samples from `first` up to `end`, without copying them. Throws on a bad rate. */
export function summarize(series: TrafficSeries, first = 0, end = sampleCount(series)): Minute {
  const samples = series.aggregates.map(({ ratesMbps }) => ratesMbps.subarray(first, end));
  const [means, peaks, troughs, variances] = [0, 1, 2, 3].map(() => new Float64Array(samples.length));
  samples.forEach((rates, i) => {
    let [sum, peak, trough] = [0, 0, Infinity];
    for (let at = 0; at < rates.length; at++) {
      sum += rates[at];
      if (rates[at] > peak) peak = rates[at];
      if (rates[at] < trough) trough = rates[at];
    }
    if (!Number.isFinite(sum) || trough < 0) {
      const { source, target } = series.aggregates[i];
      const problem = `a rate from "${source}" to "${target}" is ${trough < 0 ? trough : sum}`;
      throw new InputError({ problem, advice: 'Give finite numbers, 0 or more.' });
    }
    [means[i], peaks[i], troughs[i]] = [sum / rates.length, peak, trough];
    for (let at = 0; at < rates.length; at++) variances[i] += (rates[at] - means[i]) ** 2 / rates.length;
  });
  return { stepMs: series.stepMs, length: end - first, samples, means, peaks, troughs, variances };
}

/** The samples in a minute, or 1 if they are longer than that. */
export function samplesPerMinute({ stepMs }: TrafficSeries): number {
  return Math.max(1, Math.round(MINUTE_MS / stepMs));
}

/** Cuts a series into minutes from the sample `first` on. What is left over is dropped. */
export function splitMinutes(series: TrafficSeries, first = 0): Minute[] {
  const [count, length] = [sampleCount(series), samplesPerMinute(series)];
  return Array.from({ length: Math.floor((count - first) / length) }, (_, i) =>
    summarize(series, first + i * length, first + (i + 1) * length),
  );
}

/** The aggregates of a series as demands with these rates. */
export function demandsAt({ aggregates }: TrafficSeries, ratesMbps: Float64Array): Demand[] {
  return aggregates.map(({ source, target, flows, trafficClass }, i) => {
    const demand: Demand = { source, target, rateMbps: ratesMbps[i] };
    if (flows !== undefined) demand.flows = flows;
    if (trafficClass !== undefined) demand.trafficClass = trafficClass;
    return demand;
  });
}

/** Each aggregate of a series as a demand, at its mean rate. */
export function meanDemands(series: TrafficSeries): Demand[] {
  return demandsAt(series, summarize(series).means);
}
