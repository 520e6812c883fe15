import type { CompiledNetwork } from '@pathloom/routing-model/compiled';
import { type LoadChange, ROUNDING } from './move.js';
import type { Origin } from './origin.js';

/** Works out what an origin's traffic does to the links when all of it follows the origin's tree. */
export class TreeLoads {
  private readonly carried: Float64Array;
  private readonly links: number[] = [];
  private readonly loads: number[] = [];

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly costs: Float64Array,
  ) {
    this.carried = new Float64Array(graph.nodes.length);
  }

  /** By node: the traffic on the link to it. The array is reused by the next call. */
  carry({ tree: { order, parentLink }, targets, rates }: Origin): Float64Array {
    const { carried } = this;
    const { tail } = this.graph;
    carried.fill(0);
    for (let i = 0; i < targets.length; i++) carried[targets[i]] += rates[i];
    for (let at = order.length - 1; at > 0; at--) carried[tail[parentLink[order[at]]]] += carried[order[at]];
    return carried;
  }

  /** The change from the base links, given what `carry` returned for them. The cost is for a weight of 1. */
  change(origin: Origin, baseLoad: Float64Array): LoadChange {
    const { links, loads, costs } = this;
    const { baseLink } = origin;
    const { order, parentLink } = origin.tree;
    const carried = this.carry(origin);
    let count = 0;
    let cost = 0;
    for (let at = 1; at < order.length; at++) {
      const node = order[at];
      let load = carried[node];
      if (parentLink[node] === baseLink[node]) {
        load -= baseLoad[node];
      } else if (baseLoad[node] > 0) {
        links[count] = baseLink[node];
        loads[count++] = -baseLoad[node];
      }
      if (Math.abs(load) <= ROUNDING * carried[node]) continue;
      links[count] = parentLink[node];
      loads[count++] = load;
    }
    for (let at = 0; at < count; at++) cost += loads[at] * costs[links[at]];
    return { cost, links: links.slice(0, count), loads: loads.slice(0, count) };
  }
}
