import { SpanningTree } from './spanning-tree.js';

/** All that changes as a flow is solved again. */
export interface Snapshot {
  arcCount: number;
  tree: Int32Array;
  /** By node. */
  treeFlows: Float64Array;
  /** Of the arcs from `firstLoose` on. */
  flows: Float64Array;
  costs: Float64Array;
  capacities: Float64Array;
}

/**
 * Minimum-cost flow toward node 0, by the primal network simplex method. Costs may change, capacities grow and arcs be
 * added between solves. The first arcs are those of the groups, in order of group and then of cost, and have no capacity.
 */
export class NetworkSimplex {
  readonly tree: SpanningTree;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  readonly capacity: Float64Array;
  readonly flow: Float64Array;
  /** By group: its first arc. The last entry is the first of the loose arcs, which may be in any order. */
  readonly firstArc: Int32Array;
  arcCount = 0;
  /** By node in the tree's lists: what one more unit from it to the root would cost. */
  private readonly potential: Float64Array;
  private readonly stack: Int32Array;

  constructor(
    readonly firstGroup: number,
    readonly groupCount: number,
    mostArcs: number,
  ) {
    const size = firstGroup + groupCount;
    this.tree = new SpanningTree(size, firstGroup);
    [this.tail, this.head] = [new Int32Array(mostArcs), new Int32Array(mostArcs)];
    [this.cost, this.capacity, this.flow] = [0, 0, 0].map(() => new Float64Array(mostArcs));
    this.firstArc = new Int32Array(groupCount + 1);
    this.potential = new Float64Array(size);
    this.stack = new Int32Array(size);
  }

  addArc(tail: number, head: number, cost: number, capacity: number): number {
    const arc = this.arcCount++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.cost[arc] = cost;
    this.capacity[arc] = capacity;
    this.flow[arc] = 0;
    return arc;
  }

  /** Builds the first tree: hangs an arc's tail from its head, which must hang already. The arc must not be full. */
  hang(arc: number): void {
    const node = this.tail[arc];
    this.tree.parent[node] = this.head[arc];
    this.tree.parentArc[node] = arc;
    if (node < this.firstGroup) this.tree.link(node);
  }

  potentialOf(node: number): number {
    const { tree, potential } = this;
    return tree.depth[node] >= 0 ? potential[node] : potential[tree.parent[node]] + this.cost[tree.parentArc[node]];
  }

  /** Pivots until no arc would save more than `tolerance` a unit. */
  solve(tolerance: number): void {
    const { firstArc, firstGroup, groupCount, head, cost, potential } = this;
    for (let child = this.tree.firstChild[0]; child >= 0; child = this.tree.next[child]) this.refresh(child);
    for (let pivots = 1; pivots > 0;) {
      pivots = this.priceLooseArcs(tolerance);
      for (let group = 0, since = 0; group < groupCount; group++) {
        let least = this.potentialOf(firstGroup + group) - tolerance;
        let best = -1;
        // No price is negative at the optimum, so an arc that costs more by itself cannot help.
        for (let arc = firstArc[group]; arc < firstArc[group + 1] && cost[arc] < least; arc++) {
          const priced = cost[arc] + potential[head[arc]];
          if (priced >= least) continue;
          least = priced;
          best = arc;
        }
        if (best < 0) continue;
        this.pivot(best, true);
        pivots++;
        if (++since % 64 === 0) this.priceLooseArcs(tolerance);
      }
    }
  }

  save(): Snapshot {
    const loose = (values: Float64Array): Float64Array => values.slice(this.firstArc[this.groupCount], this.arcCount);
    const { parentArc, state } = this.tree;
    const treeFlows = new Float64Array(parentArc.length);
    for (let node = 1; node < parentArc.length; node++) treeFlows[node] = this.flow[parentArc[node]];
    const [flows, costs, capacities] = [this.flow, this.cost, this.capacity].map(loose);
    return { arcCount: this.arcCount, tree: state.slice(), treeFlows, flows, costs, capacities };
  }

  restore({ arcCount, tree, treeFlows, flows, costs, capacities }: Snapshot): void {
    const { parentArc, state } = this.tree;
    const firstLoose = this.firstArc[this.groupCount];
    for (let node = 1; node < parentArc.length; node++) this.flow[parentArc[node]] = 0;
    state.set(tree);
    for (let node = 1; node < parentArc.length; node++) this.flow[parentArc[node]] = treeFlows[node];
    this.flow.set(flows, firstLoose);
    this.cost.set(costs, firstLoose);
    this.capacity.set(capacities, firstLoose);
    this.arcCount = arcCount;
  }

  private priceLooseArcs(tolerance: number): number {
    const { tail, head, cost, capacity, flow, potential } = this;
    let pivots = 0;
    for (let arc = this.firstArc[this.groupCount]; arc < this.arcCount; arc++) {
      const reduced = cost[arc] + potential[head[arc]] - this.potentialOf(tail[arc]);
      if (reduced < -tolerance ? flow[arc] >= capacity[arc] : reduced <= tolerance || flow[arc] <= 0) continue;
      this.pivot(arc, reduced < 0);
      pivots++;
    }
    return pivots;
  }

  /** Sends all that it can round the cycle that an arc closes. The last arc to block leaves, which rules out cycling. */
  private pivot(arc: number, forward: boolean): void {
    const { tree, tail, flow, capacity } = this;
    const { parent, parentArc, depth } = tree;
    const group = tail[arc];
    if (depth[group] < 0) {
      this.potential[group] = this.potentialOf(group);
      tree.link(group);
    }
    const from = forward ? tail[arc] : this.head[arc];
    const to = forward ? this.head[arc] : tail[arc];
    let apex = from;
    for (let other = to; apex !== other;) {
      if (depth[apex] >= depth[other]) apex = parent[apex];
      else other = parent[other];
    }

    let amount = forward ? capacity[arc] - flow[arc] : flow[arc];
    let blocked = -1;
    let nearFrom = false;
    for (let node = from; node !== apex; node = parent[node]) {
      const own = parentArc[node];
      const room = tail[own] === node ? flow[own] : capacity[own] - flow[own];
      if (room >= amount) continue;
      amount = room;
      blocked = node;
      nearFrom = true;
    }
    for (let node = to; node !== apex; node = parent[node]) {
      const own = parentArc[node];
      const room = tail[own] === node ? capacity[own] - flow[own] : flow[own];
      if (room > amount) continue;
      amount = room;
      blocked = node;
      nearFrom = false;
    }

    if (amount > 0) {
      this.push(arc, forward, amount);
      for (let node = from; node !== apex; node = parent[node])
        this.push(parentArc[node], tail[parentArc[node]] !== node, amount);
      for (let node = to; node !== apex; node = parent[node])
        this.push(parentArc[node], tail[parentArc[node]] === node, amount);
    }
    if (blocked >= 0) {
      const orphaned = parent[blocked];
      tree.rehang(nearFrom ? from : to, blocked, nearFrom ? to : from, arc);
      this.refresh(nearFrom ? from : to);
      tree.prune(orphaned);
      tree.prune(blocked);
    }
    tree.prune(group);
  }

  /** An arc that the amount fills or empties ends exactly at its bound. */
  private push(arc: number, forward: boolean, amount: number): void {
    const { flow, capacity } = this;
    if (!forward) flow[arc] -= amount;
    else flow[arc] = amount >= capacity[arc] - flow[arc] ? capacity[arc] : Math.min(capacity[arc], flow[arc] + amount);
  }

  /** Works out depths and potentials from `top` down. */
  private refresh(top: number): void {
    const { stack, potential, cost, tail } = this;
    const { parent, parentArc, depth, firstChild, next } = this.tree;
    stack[0] = top;
    for (let size = 1; size > 0;) {
      const node = stack[--size];
      const arc = parentArc[node];
      depth[node] = depth[parent[node]] + 1;
      potential[node] = potential[parent[node]] + (tail[arc] === node ? cost[arc] : -cost[arc]);
      for (let child = firstChild[node]; child >= 0; child = next[child]) stack[size++] = child;
    }
  }
}
