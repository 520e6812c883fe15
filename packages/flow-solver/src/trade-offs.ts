import type { CompiledNetwork } from '@pathloom/routing-model/compiled';
import { EMPTY_PATH, type PathTrie } from './path-trie.js';

/** Costs this close, relatively, differ only by rounding. */
const SAME = 1e-13;

/**
 * For one source, the paths to each node that minimise weight × cost + price for some weight: the lower convex hull of
 * all paths in the plane of cost and price. One search then serves all of the source's demands, whatever their weights.
 */
export class TradeOffs {
  /** A node's hull is a run of labels, in order of rising cost and falling price. */
  private readonly first: Int32Array;
  private readonly count: Int32Array;
  private readonly read: Uint8Array;
  private readonly paths: number[] = [];
  private readonly costs: number[] = [];
  private readonly prices: number[] = [];
  private size = 0;

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly linkCosts: Float64Array,
  ) {
    const { length } = graph.nodes;
    [this.first, this.count, this.read] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
  }

  /**
   * Searches over `links` alone. Prices may be negative, but no cycle's is: a cycle of tied links has neither cost nor
   * a link whose price may be negative.
   */
  search(trie: PathTrie, source: number, links: readonly number[], linkPrices: Float64Array): void {
    const { first, count, read } = this;
    const { tail, head } = this.graph;
    for (const link of links) count[head[link]] = 0;
    this.size = 0;
    this.append(EMPTY_PATH, 0, 0);
    first[source] = 0;
    count[source] = 1;
    for (let again = true, passes = 0; again && passes <= links.length; passes++) {
      again = false;
      for (const link of links) read[head[link]] = 0;
      for (const link of links) {
        read[tail[link]] = 1;
        if (this.extend(trie, link, linkPrices[link]) && read[head[link]]) again = true;
      }
    }
  }

  cheapest(target: number, weight: number): number {
    const { costs, prices } = this;
    let best = this.first[target];
    const last = best + this.count[target] - 1;
    while (best < last && weight * (costs[best + 1] - costs[best]) < prices[best] - prices[best + 1]) best++;
    return this.paths[best];
  }

  /** Merges the hull at a link's tail, moved along the link, into the hull at its head. Returns whether that changed. */
  private extend(trie: PathTrie, link: number, linkPrice: number): boolean {
    const { first, count, paths, costs, prices } = this;
    const from = this.graph.tail[link];
    const to = this.graph.head[link];
    const linkCost = this.linkCosts[link];
    const start = this.size;
    let old = first[to];
    let fresh = first[from];
    const oldEnd = old + count[to];
    const freshEnd = fresh + count[from];
    while (old < oldEnd || fresh < freshEnd) {
      if (fresh === freshEnd || (old < oldEnd && costs[old] <= (costs[fresh] + linkCost) * (1 + SAME))) {
        this.offer(start, paths[old], costs[old], prices[old++]);
      } else {
        // A path is entered in the trie only if it stays on the hull. Until then it is its prefix, complemented.
        this.offer(start, ~paths[fresh], costs[fresh] + linkCost, prices[fresh++] + linkPrice);
      }
    }
    let changed = false;
    for (let label = start; label < this.size; label++) {
      if (paths[label] >= 0) continue;
      paths[label] = trie.extend(~paths[label], link);
      changed = true;
    }
    first[to] = start;
    count[to] = this.size - start;
    return changed;
  }

  /** Adds a label that costs no less than those from `start` on, and drops the ones that it puts above the hull. */
  private offer(start: number, path: number, cost: number, price: number): void {
    const { costs, prices } = this;
    let last = this.size - 1;
    if (last >= start && price >= prices[last]) return;
    if (last >= start && cost <= costs[last] * (1 + SAME)) last--;
    for (; last > start; last--) {
      const turn = (prices[last] - prices[last - 1]) * (cost - costs[last]);
      if (turn < (price - prices[last]) * (costs[last] - costs[last - 1])) break;
    }
    this.size = last + 1;
    this.append(path, cost, price);
  }

  private append(path: number, cost: number, price: number): void {
    this.paths[this.size] = path;
    this.costs[this.size] = cost;
    this.prices[this.size++] = price;
  }
}
