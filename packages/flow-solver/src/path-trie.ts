import type { CompiledNetwork } from '@pathloom/routing-model/compiled';

/** The path of no links, and the root of every trie. */
export const EMPTY_PATH = 0;

/**
 * Every path seen from one source, each stored as a shorter path plus one link. A path is then one integer, equal paths
 * are equal integers, and a path's number is always above that of its prefix.
 */
export class PathTrie {
  size = 1;
  prefix: Int32Array;
  lastLink: Int32Array;
  cost: Float64Array;
  private firstChild: Int32Array;
  private nextSibling: Int32Array;

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly linkCosts: Float64Array,
    capacity: number,
  ) {
    const whole = new Int32Array(4 * capacity);
    [this.prefix, this.lastLink, this.firstChild, this.nextSibling] = quarters(whole);
    this.cost = new Float64Array(capacity);
  }

  /** The path made of `prefix` and then `link`. */
  extend(prefix: number, link: number): number {
    for (let child = this.firstChild[prefix]; child !== EMPTY_PATH; child = this.nextSibling[child]) {
      if (this.lastLink[child] === link) return child;
    }
    if (this.size === this.cost.length) this.grow();
    const path = this.size++;
    this.prefix[path] = prefix;
    this.lastLink[path] = link;
    this.cost[path] = this.cost[prefix] + this.linkCosts[link];
    this.nextSibling[path] = this.firstChild[prefix];
    this.firstChild[prefix] = path;
    return path;
  }

  /** Enters the paths of a tree, and returns them by node. `nodes` lists its source first, then the rest in any order. */
  addTree(nodes: Int32Array, parentLink: Int32Array): Int32Array {
    const { tail } = this.graph;
    const pathTo = new Int32Array(parentLink.length).fill(-1);
    const climb: number[] = [];
    pathTo[nodes[0]] = EMPTY_PATH;
    for (let at = 1; at < nodes.length; at++) {
      let node = nodes[at];
      let height = 0;
      for (; pathTo[node] < 0; node = tail[parentLink[node]]) climb[height++] = node;
      for (let path = pathTo[node]; height > 0; pathTo[node] = path) {
        node = climb[--height];
        path = this.extend(path, parentLink[node]);
      }
    }
    return pathTo;
  }

  /** The links of a path in order, each as its entry in `labels`. */
  spell<Label>(path: number, labels: readonly Label[]): Label[] {
    const { prefix, lastLink } = this;
    let length = 0;
    for (let at = path; at !== EMPTY_PATH; at = prefix[at]) length++;
    const links = new Array<Label>(length);
    for (let at = path; at !== EMPTY_PATH; at = prefix[at]) links[--length] = labels[lastLink[at]];
    return links;
  }

  private grow(): void {
    const { prefix, lastLink, firstChild, nextSibling, cost } = this;
    [this.prefix, this.lastLink, this.firstChild, this.nextSibling] = quarters(new Int32Array(8 * this.size));
    this.prefix.set(prefix);
    this.lastLink.set(lastLink);
    this.firstChild.set(firstChild);
    this.nextSibling.set(nextSibling);
    (this.cost = new Float64Array(2 * this.size)).set(cost);
  }
}

/** Four views of one buffer: making a typed array costs far more than making a view. */
function quarters(whole: Int32Array): Int32Array[] {
  const length = whole.length / 4;
  return [0, 1, 2, 3].map((part) => whole.subarray(part * length, (part + 1) * length));
}
