import { PathEnumerator } from '@pathloom/routing-model/compiled';
import { EMPTY_PATH } from './path-trie.js';
import type { Origin } from './origin.js';
import type { Problem } from './problem.js';

/** One demand's cheapest paths, as far as they have been listed. */
interface Listed {
  paths: number[];
  /** Whether it has no more. */
  complete: boolean;
}

/** Holds each demand to its k cheapest paths. They are listed only once a price falls on its first. */
export class Candidates {
  /** By origin and demand: how many paths it may use. */
  readonly limits: Int32Array[];
  private readonly lists: (Listed | undefined)[][];
  private readonly enumerator: PathEnumerator;
  private pathPrices = new Float64Array();

  constructor(
    private readonly problem: Problem,
    limit: number,
  ) {
    this.limits = problem.origins.map(({ targets }) => targets.map(() => limit));
    this.lists = problem.origins.map(({ targets }) => new Array<undefined>(targets.length).fill(undefined));
    this.enumerator = new PathEnumerator(problem.graph, problem.costs);
  }

  /** The cheapest priced path of each of an origin's demands, among those that it may use. */
  cheapest(block: number, costWeight: number, prices: Float64Array): Int32Array {
    const origin = this.problem.origins[block];
    const { trie, shortest, weights } = origin;
    const limits = this.limits[block];
    let priced = this.price(origin, prices, 1);
    const best = shortest.slice();
    for (let i = 0; i < best.length; i++) {
      if (limits[i] === 1 || this.pathPrices[best[i]] === 0) continue;
      const { paths } = this.list(block, i, limits[i]);
      priced = this.price(origin, prices, priced);
      const weight = costWeight * weights[i];
      let least = weight * trie.cost[best[i]] + this.pathPrices[best[i]];
      for (let rank = 1; rank < Math.min(limits[i], paths.length); rank++) {
        const cost = weight * trie.cost[paths[rank]] + this.pathPrices[paths[rank]];
        if (cost < least) {
          least = cost;
          best[i] = paths[rank];
        }
        // The later paths cost more, and cannot pay less.
        if (this.pathPrices[paths[rank]] === 0) break;
      }
    }
    return best;
  }

  /** Lets a demand use its next path too, or a quarter more once it has many, and returns those that it gains. */
  extend(block: number, demand: number): number[] {
    const had = this.limits[block][demand];
    const wanted = Math.ceil(1.25 * had);
    const gained = this.list(block, demand, wanted).paths.slice(had, wanted);
    this.limits[block][demand] += gained.length;
    return gained;
  }

  /** Sums the prices along the trie's paths, from `first` on. Returns how many now have a sum. */
  private price({ trie }: Origin, prices: Float64Array, first: number): number {
    if (this.pathPrices.length < trie.size) {
      const old = this.pathPrices;
      (this.pathPrices = new Float64Array(2 * trie.size)).set(old);
    }
    const { pathPrices } = this;
    const { prefix, lastLink, size } = trie;
    for (let path = first; path < size; path++) pathPrices[path] = pathPrices[prefix[path]] + prices[lastLink[path]];
    return size;
  }

  /** A paused search takes far more memory than its paths, so a longer list is searched for anew, and generously. */
  private list(block: number, demand: number, wanted: number): Listed {
    const known = this.lists[block][demand];
    if (known && (known.complete || known.paths.length >= wanted)) return known;
    const { tree, trie, targets, shortest } = this.problem.origins[block];
    const paths = known?.paths ?? [shortest[demand]];
    const size = known ? 2 * wanted : Math.max(wanted, 4);
    const had = new Set(paths);
    for (const { links } of this.enumerator.paths(tree.order[0], targets[demand])) {
      const path = links.reduce((prefix, link) => trie.extend(prefix, link), EMPTY_PATH);
      if (!had.has(path) && paths.push(path) === size) break;
    }
    return (this.lists[block][demand] = { paths, complete: paths.length < size });
  }
}
