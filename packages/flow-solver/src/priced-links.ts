/** Link costs with prices added, for demands of one weight at a time. */
export class PricedLinks {
  private readonly priced: Float64Array;
  private weight = NaN;

  constructor(
    private readonly costs: Float64Array,
    private readonly prices: Float64Array,
  ) {
    this.priced = new Float64Array(costs.length);
  }

  /** The array is reused by the next call. */
  at(weight: number): Float64Array {
    const { priced, costs, prices } = this;
    if (weight !== this.weight)
      for (let link = 0; link < priced.length; link++) priced[link] = weight * costs[link] + prices[link];
    this.weight = weight;
    return priced;
  }
}
