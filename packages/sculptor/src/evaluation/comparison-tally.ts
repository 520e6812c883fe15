import { congestedIngresses, type Flows } from '../allocation/flows.js';
import type { Problem } from '../problem.js';

/** How traffic fares beside one-per-peering. */
export interface LatencyComparison {
  /** The share that is congested or has no route. */
  overloadedFraction: number;
  /** The mean latency above one-per-peering's, of the rest. */
  latencyGapMs: number;
  /** The shares that are served within so many milliseconds of one-per-peering, and not congested. */
  within10Ms: number;
  within50Ms: number;
  within100Ms: number;
}

/** Each group's mean latency in an allocation. NaN for one that is congested in part, or not routed. */
export function groupLatencies(
  problem: Problem,
  { groups, options, rates, loads }: Flows,
  congestionCounts = true,
): Float64Array {
  const congested = congestedIngresses(problem, loads);
  const [sums, totals] = [new Float64Array(problem.groupCount), new Float64Array(problem.groupCount)];
  for (let at = 0; at < groups.length; at++) {
    const isBad = congestionCounts && congested[problem.ingressOf[options[at]]];
    sums[groups[at]] += isBad ? NaN : rates[at] * problem.latencies[options[at]];
    totals[groups[at]] += rates[at];
  }
  for (let group = 0; group < sums.length; group++) sums[group] /= totals[group];
  return sums;
}

/** Sums up traffic against a reference. */
export class ComparisonTally {
  /** The traffic counted, and the part of it that is served without congestion. */
  total = 0;
  private served = 0;
  private gap = 0;
  private readonly within = [0, 0, 0];

  /** Counts `weights` of each group's traffic, leaving out the groups whose reference is NaN. */
  add(
    problem: Problem,
    { groups, options, rates, loads }: Flows,
    weights: Float64Array,
    reference: Float64Array,
  ): this {
    const congested = congestedIngresses(problem, loads);
    const [served, sums] = [new Float64Array(weights.length), new Float64Array(weights.length)];
    for (let at = 0; at < groups.length; at++) {
      if (weights[groups[at]] === 0 || congested[problem.ingressOf[options[at]]]) continue;
      served[groups[at]] += rates[at];
      sums[groups[at]] += rates[at] * problem.latencies[options[at]];
    }
    for (let group = 0; group < weights.length; group++) {
      if (weights[group] === 0 || Number.isNaN(reference[group])) continue;
      this.total += weights[group];
      if (served[group] === 0) continue;
      const weight = (weights[group] * served[group]) / problem.tariff.rates[group];
      const gap = sums[group] / served[group] - reference[group];
      this.served += weight;
      this.gap += weight * gap;
      [10, 50, 100].forEach((limit, place) => gap <= limit + 1e-9 && (this.within[place] += weight));
    }
    return this;
  }

  /** Raises the overloaded traffic to `rate`, from traffic not yet counted, up to a total of `most`. */
  countOverloaded(rate: number, most: number): void {
    this.total = Math.max(this.total, Math.min(most, this.served + rate));
  }

  include(other: ComparisonTally): void {
    this.total += other.total;
    this.served += other.served;
    this.gap += other.gap;
    other.within.forEach((weight, place) => (this.within[place] += weight));
  }

  result(): LatencyComparison {
    const share = (weight: number): number => (this.total - weight > 1e-9 * this.total ? weight / this.total : 1);
    const [within10Ms, within50Ms, within100Ms] = this.within.map(share);
    return {
      overloadedFraction: 1 - share(this.served),
      latencyGapMs: this.gap / (this.served || 1),
      within10Ms,
      within50Ms,
      within100Ms,
    };
  }
}
