import { peakUtilization } from './decomposition.js';
import { costGoal, FITS, type Goal } from './goal.js';
import { costAtOverloadGoal, type CountedLinks, totalOverload } from './overload-goals.js';

/** Prices this close, relatively, are equal. */
const SAME = 1e-8;

/**
 * Least cost among the routings that are as good as an optimal one, given its loads and prices. By complementary
 * slackness a priced link keeps its load, except that overload may move among the links where it is worth least.
 */
export function tieBreakGoal(links: CountedLinks, loads: Float64Array, prices: Float64Array, size: number): Goal {
  const { capacities, counts } = links;
  const worth = (link: number): number => (prices[link] * capacities[link]) / counts[link];
  const overloaded = [...loads.keys()].filter((link) => loads[link] > capacities[link] * FITS && counts[link] > 0);
  const least = overloaded.reduce((low, link) => Math.min(low, worth(link)), Infinity);
  const trades = (link: number): boolean => overloaded.length > 0 && Math.abs(worth(link) - least) <= SAME * least;

  const limits = capacities.map((limit, link) => (trades(link) ? limit : Math.max(limit, loads[link])));
  const floors = loads.map((load, link) => (prices[link] > 0 ? Math.min(load, limits[link]) : -Infinity));
  const held = { capacities: limits, counts };
  const within =
    overloaded.length === 0
      ? costGoal(limits, 1, size)
      : costAtOverloadGoal(held, peakUtilization(loads, capacities), totalOverload(loads, held), size, trades);
  return {
    ...within,
    stage: 'tie-break',
    floors,
    method: 'dual',
    bound: (pricedTotal, tiePrices) => {
      const charges = tiePrices.map((price) => Math.max(0, price));
      const rebates = tiePrices.reduce((sum, price, link) => (price < 0 ? sum - price * floors[link] : sum), 0);
      return within.bound(pricedTotal + rebates, charges);
    },
  };
}
