/**
 * The basis of the network simplex method, rooted at node 0. Nodes from `firstLeaf` on are user groups, nearly all of
 * which are leaves. A leaf is left out of its parent's list and has no depth, so a pivot never has to visit it.
 */
export class SpanningTree {
  /** One buffer holds all, so that a copy of it is a snapshot. */
  readonly state: Int32Array;
  readonly parent: Int32Array;
  readonly parentArc: Int32Array;
  /** -1 for a leaf that is left out. */
  readonly depth: Int32Array;
  readonly firstChild: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(
    size: number,
    private readonly firstLeaf: number,
  ) {
    const state = (this.state = new Int32Array(6 * size).fill(-1));
    const parts = [0, 1, 2, 3, 4, 5].map((part) => state.subarray(part * size, (part + 1) * size));
    [this.parent, this.parentArc, this.depth, this.firstChild, this.next, this.previous] = parts;
    this.depth[0] = 0;
  }

  /** Enters a node in its parent's list. */
  link(node: number): void {
    const { parent, firstChild, next, previous } = this;
    const sibling = firstChild[parent[node]];
    next[node] = sibling;
    previous[node] = -1;
    if (sibling >= 0) previous[sibling] = node;
    firstChild[parent[node]] = node;
    this.depth[node] = this.depth[parent[node]] + 1;
  }

  /** Leaves a group out again if it has no children. */
  prune(node: number): void {
    if (node < this.firstLeaf || this.firstChild[node] >= 0 || this.depth[node] < 0) return;
    this.unlink(node);
    this.depth[node] = -1;
  }

  /** Cuts `top` from its parent, and hangs what was below it from `anchor` by an arc to `node`, one of its descendants. */
  rehang(node: number, top: number, anchor: number, arc: number): void {
    const { parent, parentArc } = this;
    for (;;) {
      const above = parent[node];
      const oldArc = parentArc[node];
      this.unlink(node);
      parent[node] = anchor;
      parentArc[node] = arc;
      this.link(node);
      if (node === top) return;
      anchor = node;
      arc = oldArc;
      node = above;
    }
  }

  private unlink(node: number): void {
    const { next, previous } = this;
    if (previous[node] < 0) this.firstChild[this.parent[node]] = next[node];
    else next[previous[node]] = next[node];
    if (next[node] >= 0) previous[next[node]] = previous[node];
  }
}
