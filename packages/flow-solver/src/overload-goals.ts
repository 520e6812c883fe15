import { peakUtilization } from './decomposition.js';
import { EASED, FITS, type Goal } from './goal.js';

/** The links of a network, each of which may stand for several alike. */
export interface CountedLinks {
  capacities: Float64Array;
  counts: readonly number[];
}

/** Σ max(0, utilization − 1) over all links. */
export function totalOverload(loads: Float64Array, { capacities, counts }: CountedLinks): number {
  return capacities.reduce(
    (sum, capacity, link) => (capacity > 0 ? sum + counts[link] * Math.max(0, loads[link] / capacity - 1) : sum),
    0,
  );
}

/** Least total overload with no link above the utilization `peak`, which is above 1 and known to be reachable. */
export function overloadGoal(links: CountedLinks, peak: number): Goal {
  const { capacities, counts } = links;
  const most = peak * EASED - 1;
  return {
    stage: 'total-overload',
    costWeight: 0,
    limits: capacities,
    units: capacities.map((capacity) => capacity * peak),
    excess: { shared: false, cost: (link) => counts[link] * peak, each: most / peak },
    size: peak,
    method: 'primal',
    value: ({ loads }) => (peakUtilization(loads, capacities) <= peak * FITS ? totalOverload(loads, links) : Infinity),
    bound: (pricedTotal, prices) =>
      prices.reduce((bound, price, link) => {
        const worth = price * capacities[link];
        return bound - worth - most * Math.max(0, worth - counts[link]);
      }, pricedTotal),
  };
}

/** Least cost at a peak utilization and a total overload that one routing is known to reach together. */
export function costAtOverloadGoal(
  links: CountedLinks,
  peak: number,
  overload: number,
  size: number,
  allowed: (link: number) => boolean = () => true,
): Goal {
  const { capacities, counts } = links;
  const [most, total] = [peak * EASED - 1, overload + (peak + overload) * (EASED - 1)];
  const meets = (loads: Float64Array): boolean =>
    peakUtilization(loads, capacities) <= peak * FITS &&
    totalOverload(loads, links) <= total + (peak + total) * (FITS - 1);
  return {
    ...overloadGoal(links, peak),
    stage: 'cost',
    costWeight: 1,
    excess: { shared: false, cost: () => 0, allowed, each: most / peak, budget: { total: total / peak, counts } },
    size,
    value: ({ cost, loads }) => (meets(loads) ? cost : Infinity),
    bound: (pricedTotal, prices) => {
      // The prices can collect most when the overload sits on the links whose capacity is worth most.
      const worth = (link: number): number => (prices[link] * capacities[link]) / counts[link];
      const priced = [...prices.keys()].filter((link) => prices[link] > 0).sort((a, b) => worth(b) - worth(a));
      let [bound, left] = [pricedTotal, total];
      for (const link of priced) {
        const taken = allowed(link) ? Math.min(left, most * counts[link]) : 0;
        bound -= worth(link) * (counts[link] + taken);
        left -= taken;
      }
      return bound;
    },
  };
}
