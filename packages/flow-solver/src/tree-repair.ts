import type { CompiledNetwork } from '@pathloom/routing-model/compiled';

/** The cheapest paths from one source under the link costs last seen. */
export interface PathTree {
  /** The nodes that can be reached, the source first and each parent before its children. */
  order: Int32Array;
  /** By node: the last link of its path. */
  parentLink: Int32Array;
}

/** A path must be cheaper by more than rounding error to replace another. */
const CLEARLY_CHEAPER = 1 - 1e-13;

/**
 * Makes trees shortest again after link costs change. Prices move on few links from one round to the next, so
 * correcting the old tree is several times faster than Dijkstra's search, and paths that tie stay where they were.
 */
export class TreeRepair {
  /** By node, for the tree last repaired. Infinity where it does not reach. */
  readonly distance: Float64Array;
  private readonly queue: Int32Array;
  private readonly marked: Uint8Array;
  private readonly climb: Int32Array;

  constructor(private readonly graph: CompiledNetwork) {
    const count = graph.nodes.length;
    this.distance = new Float64Array(count);
    this.queue = new Int32Array(count + 1);
    this.marked = new Uint8Array(count);
    this.climb = new Int32Array(count);
  }

  /** Returns whether any path changed. */
  repair(tree: PathTree, costs: Float64Array): boolean {
    const { distance, queue, marked: waiting } = this;
    const { order, parentLink } = tree;
    const { head, tail } = this.graph;
    const { starts, links } = this.graph.outgoing;
    if (order.length < distance.length) distance.fill(Infinity);
    distance[order[0]] = 0;
    for (let at = 1; at < order.length; at++) {
      const node = order[at];
      const link = parentLink[node];
      distance[node] = distance[tail[link]] + costs[link];
    }

    // One flat pass finds the few nodes that have a shortcut to offer.
    let back = 0;
    for (let at = 0; at < links.length; at++) {
      const link = links[at];
      const node = tail[link];
      if (distance[node] + costs[link] >= distance[head[link]] * CLEARLY_CHEAPER || waiting[node]) continue;
      waiting[node] = 1;
      queue[back++] = node;
    }
    if (back === 0) return false;

    const end = queue.length - 1;
    for (let front = 0; front !== back; front = front === end ? 0 : front + 1) {
      const node = queue[front];
      const here = distance[node];
      waiting[node] = 0;
      for (let at = starts[node], last = starts[node + 1]; at < last; at++) {
        const link = links[at];
        const next = head[link];
        const reach = here + costs[link];
        if (reach >= distance[next] * CLEARLY_CHEAPER) continue;
        distance[next] = reach;
        parentLink[next] = link;
        if (waiting[next]) continue;
        waiting[next] = 1;
        queue[back] = next;
        back = back === end ? 0 : back + 1;
      }
    }
    this.reorder(tree);
    return true;
  }

  /** Puts parents before their children again. */
  private reorder({ order, parentLink }: PathTree): void {
    const { queue: before, marked: placed, climb } = this;
    const { tail } = this.graph;
    before.set(order);
    placed[order[0]] = 1;
    for (let at = 1, size = 1; at < order.length; at++) {
      let height = 0;
      for (let node = before[at]; !placed[node]; node = tail[parentLink[node]]) {
        placed[node] = 1;
        climb[height++] = node;
      }
      while (height > 0) order[size++] = climb[--height];
    }
    placed.fill(0);
  }
}
