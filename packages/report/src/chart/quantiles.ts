import { bisectLeft, range } from 'd3-array';

/** Values in rising order, each with the share of all weight that is on it or before it. */
export interface Cumulative {
  values: Float64Array;
  shares: Float64Array;
}

/** Sorts a sample. NaN is left out, as is a value whose weight is not positive and finite. Infinities count. */
export function accumulate(sample: ArrayLike<number>, weights?: ArrayLike<number>): Cumulative {
  const weightOf = (at: number): number => (weights ? weights[at] : 1);
  const order = range(sample.length).filter((at) => {
    return typeof sample[at] === 'number' && !Number.isNaN(sample[at]) && weightOf(at) > 0 && weightOf(at) < Infinity;
  });
  order.sort((a, b) => sample[a] - sample[b] || 0);
  let total = 0;
  const sums = Float64Array.from(order, (at) => (total += weightOf(at)));
  return { values: Float64Array.from(order, (at) => sample[at]), shares: sums.map((sum) => sum / total) };
}

/** The least value with at least this share of the weight on or below it, or NaN if there are none. */
export function quantile({ values, shares }: Cumulative, share: number): number {
  return values.at(share === 1 ? -1 : bisectLeft(shares, share - 1e-12)) ?? NaN;
}
