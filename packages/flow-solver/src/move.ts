import { EMPTY_PATH, type PathTrie } from './path-trie.js';
import type { Origin } from './origin.js';

/** What changes when traffic leaves its base paths for others. */
export interface LoadChange {
  cost: number;
  links: number[];
  /** The change in load on each of `links`. Links on which nothing changes are left out, so columns are sparse. */
  loads: number[];
}

/** New paths for one block of traffic: a column of the master problem. */
export interface Move<Choice> extends LoadChange {
  block: number;
  choice: Choice;
}

/** The change in cost when each Mbit/s also pays the price of the links that it crosses. */
export function pricedCost({ cost, links, loads }: LoadChange, costWeight: number, prices: Float64Array): number {
  let total = costWeight * cost;
  for (let at = 0; at < links.length; at++) total += prices[links[at]] * loads[at];
  return total;
}

/** What is left when equal sums of rates cancel, as a share of the traffic moved. */
export const ROUNDING = 1e-13;

/** Turns changes of path into changes of link load. */
export class LoadTally {
  private onPath = new Float64Array(0);
  private readonly onLink: Float64Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;
  private readonly links: number[] = [];
  private readonly loads: number[] = [];

  constructor(linkCount: number) {
    this.onLink = new Float64Array(linkCount);
    this.touched = new Int32Array(linkCount);
    this.isTouched = new Uint8Array(linkCount);
  }

  /** Moves each of an origin's demands from its shortest path to the one given. */
  moveAll({ trie, rates, weights, shortest }: Origin, to: Int32Array): LoadChange {
    const { prefix, lastLink, cost: pathCost, size } = trie;
    if (this.onPath.length < size) this.onPath = new Float64Array(2 * size);
    const { onPath } = this;
    let cost = 0;
    let moved = 0;
    for (let i = 0; i < to.length; i++) {
      const old = shortest[i];
      if (to[i] === old) continue;
      onPath[to[i]] += rates[i];
      onPath[old] -= rates[i];
      cost += rates[i] * weights[i] * (pathCost[to[i]] - pathCost[old]);
      moved += rates[i];
    }
    // Longer paths come later in the trie, so one backward sweep hands every path's traffic on to its prefix.
    for (let path = moved > 0 ? size - 1 : 0; path > EMPTY_PATH; path--) {
      const rate = onPath[path];
      if (rate === 0) continue;
      onPath[path] = 0;
      onPath[prefix[path]] += rate;
      this.add(lastLink[path], rate);
    }
    onPath[EMPTY_PATH] = 0;
    return this.finish(cost, moved * ROUNDING);
  }

  /** Moves one demand, whose paths cost `weight` for each unit of link cost. */
  moveOne(block: number, trie: PathTrie, rate: number, weight: number, from: number, to: number): Move<number> {
    const { prefix, lastLink } = trie;
    for (let old = from, path = to; old !== path;) {
      if (path > old) {
        this.add(lastLink[path], rate);
        path = prefix[path];
      } else {
        this.add(lastLink[old], -rate);
        old = prefix[old];
      }
    }
    const { cost, links, loads } = this.finish(rate * weight * (trie.cost[to] - trie.cost[from]), 0);
    return { block, choice: to, cost, links, loads };
  }

  private add(link: number, load: number): void {
    this.onLink[link] += load;
    if (this.isTouched[link]) return;
    this.isTouched[link] = 1;
    this.touched[this.touchedCount++] = link;
  }

  private finish(cost: number, negligible: number): LoadChange {
    const { links, loads } = this;
    let count = 0;
    for (let at = 0; at < this.touchedCount; at++) {
      const link = this.touched[at];
      if (Math.abs(this.onLink[link]) > negligible) {
        links[count] = link;
        loads[count++] = this.onLink[link];
      }
      this.onLink[link] = 0;
      this.isTouched[link] = 0;
    }
    this.touchedCount = 0;
    return { cost, links: links.slice(0, count), loads: loads.slice(0, count) };
  }
}
