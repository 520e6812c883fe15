import { type CompiledNetwork, MinHeap, ShortestPathTree } from '@pathloom/routing-model/compiled';

/**
 * A tree of shortest paths that can tell how far each node is when one of the tree's links is cut. Only the nodes
 * below the cut move, so only they are searched again.
 */
export class DetourTree {
  readonly paths: ShortestPathTree;
  /** The nodes reached, depth first: those at or below `node` are the `count[node]` entries from `first[node]`. */
  readonly preorder: Int32Array;
  readonly first: Int32Array;
  readonly count: Int32Array;
  /** By node below the last cut: its distance without the cut link. */
  readonly detour: Float64Array;
  private readonly nextFree: Int32Array;
  private readonly settled: Uint8Array;
  private readonly heap = new MinHeap();

  /** `costs` are by link, and may change between one `grow` and the next. */
  constructor(
    private readonly graph: CompiledNetwork,
    readonly costs: Float64Array,
  ) {
    const nodes = graph.nodes.length;
    this.paths = new ShortestPathTree(graph);
    this.preorder = new Int32Array(nodes);
    this.first = new Int32Array(nodes);
    this.count = new Int32Array(nodes);
    this.nextFree = new Int32Array(nodes);
    this.detour = new Float64Array(nodes);
    this.settled = new Uint8Array(nodes);
  }

  grow(source: number): void {
    const { preorder, first, count, nextFree } = this;
    const { tail } = this.graph;
    const { order, size, parentLink } = this.paths.grow(source, this.costs);
    count.fill(1);
    for (let at = size - 1; at > 0; at--) count[tail[parentLink[order[at]]]] += count[order[at]];
    first.fill(-1);
    first[source] = 0;
    preorder[0] = source;
    nextFree[source] = 1;
    for (let at = 1; at < size; at++) {
      const node = order[at];
      const parent = tail[parentLink[node]];
      first[node] = nextFree[parent];
      preorder[first[node]] = node;
      nextFree[parent] += count[node];
      nextFree[node] = first[node] + 1;
    }
  }

  /** Fills `detour` for the nodes at or below `top`, as if the tree's link into `top` were gone. */
  cutAbove(top: number): void {
    const { preorder, first, detour, settled, heap, costs } = this;
    const { tail, head, incoming, outgoing } = this.graph;
    const { distance, parentLink } = this.paths;
    const from = first[top];
    const to = from + this.count[top];
    for (let place = from; place < to; place++) {
      const node = preorder[place];
      let best = Infinity;
      for (let at = incoming.starts[node]; at < incoming.starts[node + 1]; at++) {
        const link = incoming.links[at];
        const before = tail[link];
        if (link === parentLink[top] || (first[before] >= from && first[before] < to)) continue;
        if (distance[before] + costs[link] < best) best = distance[before] + costs[link];
      }
      detour[node] = best;
      settled[node] = 0;
      if (best < Infinity) heap.push(node, best, 0);
    }
    while (heap.size > 0) {
      const node = heap.pop();
      if (settled[node]) continue;
      settled[node] = 1;
      for (let at = outgoing.starts[node]; at < outgoing.starts[node + 1]; at++) {
        const link = outgoing.links[at];
        const next = head[link];
        const reach = detour[node] + costs[link];
        if (first[next] < from || first[next] >= to || reach >= detour[next]) continue;
        detour[next] = reach;
        heap.push(next, reach, 0);
      }
    }
  }
}
