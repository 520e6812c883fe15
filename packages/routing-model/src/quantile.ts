/** The value below which `share` of the values lie, interpolated between neighbours. NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return quantiles(values, [share])[0];
}

/** Several quantiles for the price of one sort. */
export function quantiles(values: ArrayLike<number>, shares: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  return shares.map((share) => {
    if (!(share >= 0 && share <= 1)) throw new RangeError(`A quantile is from 0 to 1, not ${share}.`);
    const place = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return sorted.length === 0 ? NaN : below === above ? below : below + (place % 1) * (above - below);
  });
}
