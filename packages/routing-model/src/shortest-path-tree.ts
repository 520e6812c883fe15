import type { CompiledNetwork } from './compile.js';
import { MinHeap } from './min-heap.js';

/**
 * Dijkstra's search, with arrays that each `grow` reuses. Among paths of equal cost it takes the one of fewest hops,
 * then the smallest sequence of node numbers, then the widest of parallel links.
 */
export class ShortestPathTree {
  /** By node; Infinity where there is no path. */
  readonly distance: Float64Array;
  /** By node: the last link of its path, or -1 at the source and where there is no path. */
  readonly parentLink: Int32Array;
  /** The first `size` entries are the nodes reached, nearest first. */
  readonly order: Int32Array;
  size = 0;
  private readonly hops: Int32Array;
  private readonly settled: Uint8Array;
  private readonly heap = new MinHeap();

  constructor(private readonly graph: CompiledNetwork) {
    const count = graph.nodes.length;
    this.distance = new Float64Array(count);
    this.parentLink = new Int32Array(count);
    this.order = new Int32Array(count);
    this.hops = new Int32Array(count);
    this.settled = new Uint8Array(count);
  }

  /** Finds the cheapest path from `source` to every node. Costs are by link, 0 or more; Infinity forbids a link. */
  grow(source: number, costs: Float64Array): this {
    const { distance, parentLink, order, hops, settled, heap } = this;
    const { head, tail } = this.graph;
    const { starts, links } = this.graph.outgoing;
    distance.fill(Infinity);
    parentLink.fill(-1);
    settled.fill(0);
    distance[source] = 0;
    hops[source] = 0;
    let size = 0;
    heap.push(source, 0, 0);
    while (heap.size > 0) {
      const node = heap.pop();
      if (settled[node]) continue;
      settled[node] = 1;
      order[size++] = node;
      const nextHops = hops[node] + 1;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const link = links[at];
        const next = head[link];
        const reach = distance[node] + costs[link];
        if (settled[next] || reach > distance[next] || reach === Infinity) continue;
        if (reach < distance[next] || nextHops < hops[next]) {
          distance[next] = reach;
          hops[next] = nextHops;
          parentLink[next] = link;
          heap.push(next, reach, nextHops);
        } else if (nextHops === hops[next] && this.comesFirst(node, tail[parentLink[next]])) {
          parentLink[next] = link;
        }
      }
    }
    this.size = size;
    return this;
  }

  /** Compares the paths to two nodes of equal depth at the point where they part. */
  private comesFirst(a: number, b: number): boolean {
    const { tail } = this.graph;
    let first = false;
    for (; a !== b; a = tail[this.parentLink[a]], b = tail[this.parentLink[b]]) first = a < b;
    return first;
  }

  /** The links from the source to `target`, which must have been reached. */
  linksTo(target: number): number[] {
    const links = new Array<number>(this.hops[target]);
    for (let at = links.length - 1, node = target; at >= 0; at--) {
      links[at] = this.parentLink[node];
      node = this.graph.tail[links[at]];
    }
    return links;
  }
}
