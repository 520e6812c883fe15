import type { Transport } from './transport.js';

const NONE = -1;

/**
 * The network simplex method on a bounded transportation problem. It starts from the problem's own flows, with each
 * node hung on a root by an arc that can never carry anything, and keeps the tree strongly feasible so as not to cycle.
 */
export class TransportSimplex {
  readonly flows: Float64Array;
  private readonly parent: Int32Array;
  /** By node: the arc to its parent, or NONE under the root. */
  private readonly arc: Int32Array;
  private readonly depth: Int32Array;
  private readonly potential: Float64Array;
  private readonly children: number[][];
  private readonly tolerance: number;
  private cursor = 0;

  constructor(private readonly problem: Transport) {
    const root = problem.nodeCount;
    this.flows = problem.flows.slice();
    this.parent = new Int32Array(root + 1).fill(root);
    this.arc = new Int32Array(root + 1).fill(NONE);
    this.depth = new Int32Array(root + 1).fill(1, 0, root);
    this.potential = new Float64Array(root + 1);
    this.children = Array.from({ length: root + 1 }, () => []);
    this.tolerance = 1e-11 * problem.costs.reduce((most, cost) => Math.max(most, cost), 0);
  }

  /** Makes at most this many pivots. Returns whether the flows are optimal. */
  improve(pivots: number): boolean {
    for (let made = 0; made < pivots; made++) {
      const entering = this.price();
      if (entering === NONE) return true;
      this.pivot(entering);
    }
    return false;
  }

  /** The most promising arc in the next block that has one. */
  private price(): number {
    const { senders, receivers, costs, limits } = this.problem;
    const { flows, potential } = this;
    const block = Math.ceil(Math.sqrt(costs.length) / 4);
    let [best, gain, arc] = [NONE, this.tolerance, this.cursor];
    for (let seen = 0; seen < costs.length && (best === NONE || seen < block); seen++) {
      const reduced = costs[arc] + potential[senders[arc]] - potential[receivers[arc]];
      if (reduced > gain ? flows[arc] > 0 : -reduced > gain && flows[arc] < limits[arc]) {
        gain = Math.abs(reduced);
        best = arc;
      }
      if (++arc === costs.length) arc = 0;
    }
    this.cursor = arc;
    return best;
  }

  /** Sends flow over the arc, from `from` to `to`, and back through the tree until an arc blocks. */
  private pivot(entering: number): void {
    const { senders, receivers, costs, limits } = this.problem;
    const { flows, parent, depth, potential } = this;
    const rises = costs[entering] + potential[senders[entering]] < potential[receivers[entering]];
    const from = rises ? senders[entering] : receivers[entering];
    const to = rises ? receivers[entering] : senders[entering];
    let apex = from;
    for (let other = to; apex !== other;) {
      if (depth[apex] >= depth[other]) apex = parent[apex];
      else other = parent[other];
    }
    // Of arcs that block together, the last from the apex round the cycle leaves.
    let step = rises ? limits[entering] - flows[entering] : flows[entering];
    let [leaving, onFromSide] = [NONE, false];
    for (let node = from; node !== apex; node = parent[node]) {
      const room = this.room(node, false);
      if (room < step) [step, leaving, onFromSide] = [room, node, true];
    }
    for (let node = to; node !== apex; node = parent[node]) {
      const room = this.room(node, true);
      if (room <= step) [step, leaving, onFromSide] = [room, node, false];
    }
    if (step > 0) {
      this.send(entering, rises, step);
      for (let node = from; node !== apex; node = parent[node]) {
        this.send(this.arc[node], senders[this.arc[node]] !== node, step);
      }
      for (let node = to; node !== apex; node = parent[node]) {
        this.send(this.arc[node], senders[this.arc[node]] === node, step);
      }
    }
    if (leaving !== NONE) this.rehang(onFromSide ? from : to, onFromSide ? to : from, entering, leaving);
  }

  /** How much more can go from a node up to its parent, or down from it. */
  private room(node: number, up: boolean): number {
    const arc = this.arc[node];
    if (arc === NONE) return up ? Infinity : 0;
    return (this.problem.senders[arc] === node) === up ? this.problem.limits[arc] - this.flows[arc] : this.flows[arc];
  }

  private send(arc: number, forward: boolean, step: number): void {
    const [flow, limit] = [this.flows[arc], this.problem.limits[arc]];
    if (forward) this.flows[arc] = step >= limit - flow ? limit : flow + step;
    else this.flows[arc] = flow - step;
  }

  /** Cuts the tree above `leaving`, and hangs the loose part by `top` under `holder`. */
  private rehang(top: number, holder: number, entering: number, leaving: number): void {
    const { parent, arc, children, depth, potential } = this;
    const { senders, costs } = this.problem;
    for (let node = top, above = holder, by = entering; above !== leaving;) {
      const [next, nextArc] = [parent[node], arc[node]];
      if (nextArc !== NONE) children[next].splice(children[next].indexOf(node), 1);
      children[above].push(node);
      parent[node] = above;
      arc[node] = by;
      [above, node, by] = [node, next, nextArc];
    }
    const waiting = [top];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      depth[node] = depth[parent[node]] + 1;
      potential[node] = potential[parent[node]] + (senders[arc[node]] === node ? -1 : 1) * costs[arc[node]];
      for (const child of children[node]) waiting.push(child);
    }
  }
}
