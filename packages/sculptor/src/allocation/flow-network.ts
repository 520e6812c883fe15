import type { Compiled } from '../compile.js';
import type { Tariff } from '../problem.js';
import type { Exposure } from '../routes.js';
import { addFlow, dearestRoute, emptyFlows, EXCESS_CHARGE, type Flows } from './flows.js';
import { NetworkSimplex } from './network-simplex.js';

/** A flow that is below this share of its group's rate is rounding error. */
const DUST = 1e-10;

/**
 * An allocation as a flow from user groups through ingresses and sites to one sink. Resource `r` is node `r + 1`, with
 * an arc for each of its segments and one for load above capacity. Each group also has a dear arc straight to the sink.
 */
export class FlowNetwork {
  readonly simplex: NetworkSimplex;
  /** Dearer than any way of making room. */
  readonly unservedCost: number;
  /** By resource: its first arc. */
  private readonly arcs: Int32Array;
  /** By arc of a group: its option, or -1. */
  private readonly options: Int32Array;

  /** `limits` are by resource, above 0 and at most its capacity. `hints` are prices by ingress, for a quick start. */
  constructor(
    private readonly compiled: Compiled,
    private readonly tariff: Tariff,
    exposure: Exposure,
    limits: Float64Array,
    { hints, spareArcs = 0 }: { hints?: Float64Array; spareArcs?: number } = {},
  ) {
    const { groupCount, ingressCount, starts, ingressOf, siteOf } = compiled;
    const { costs, byCost, segments, utilizationCost } = tariff;
    const dearest = dearestRoute(tariff);
    this.unservedCost = dearest * (ingressCount + 2 * EXCESS_CHARGE * (segments.length - ingressCount + 2));
    let mostArcs = groupCount + spareArcs + segments.reduce((count, own) => count + own.length + 1, 0);
    for (let option = 0; option < exposure.length; option++) if (exposure[option] > 0) mostArcs++;
    const simplex = (this.simplex = new NetworkSimplex(1 + segments.length, groupCount, mostArcs));
    this.options = new Int32Array(mostArcs).fill(-1);
    for (let group = 0; group < groupCount; group++) {
      for (let at = starts[group]; at < starts[group + 1]; at++)
        if (exposure[byCost[at]] > 0) this.expose(group, byCost[at]);
      simplex.firstArc[group + 1] = simplex.addArc(simplex.firstGroup + group, 0, this.unservedCost, Infinity) + 1;
    }
    this.arcs = Int32Array.from(segments, (own, resource) => {
      const [first, head] = [simplex.arcCount, resource < ingressCount ? siteOf[resource] + 1 : 0];
      for (const { cost } of own) simplex.addArc(resource + 1, head, cost, 0);
      simplex.addArc(
        resource + 1,
        head,
        own[own.length - 1].cost + (utilizationCost === undefined ? EXCESS_CHARGE * dearest : 0),
        0,
      );
      return first;
    });
    limits.forEach((limit, resource) => this.setLimit(resource, limit));
    this.startGreedily(limits, (option) => costs[option] + (hints ? hints[ingressOf[option]] : 0));
  }

  solve(): void {
    this.simplex.solve(1e-14 * this.unservedCost);
  }

  expose(group: number, option: number): void {
    const { simplex } = this;
    const head = this.compiled.ingressOf[option] + 1;
    this.options[simplex.addArc(simplex.firstGroup + group, head, this.tariff.costs[option], Infinity)] = option;
  }

  /** A limit may only grow, and may pass the capacity. */
  setLimit(resource: number, limit: number): void {
    const { capacity } = this.simplex;
    let [arc, start] = [this.arcs[resource], 0];
    for (const { end } of this.tariff.segments[resource]) {
      capacity[arc++] = Math.max(0, Math.min(end, limit) - start);
      start = end;
    }
    capacity[arc] = limit > start ? limit - start : 0;
  }

  /** Makes a resource dearer than leaving traffic unserved. */
  close(resource: number): void {
    const first = this.arcs[resource];
    this.simplex.cost.fill(3 * this.unservedCost, first, first + this.tariff.segments[resource].length + 1);
  }

  /** What one more Mbit/s would save, were a resource's limit raised from `limit`. */
  worth(resource: number, limit: number): number {
    const { simplex } = this;
    const arc = this.arcs[resource] + this.tariff.segments[resource].filter(({ end }) => end <= limit).length;
    return Math.max(0, simplex.potentialOf(resource + 1) - simplex.potentialOf(simplex.head[arc]) - simplex.cost[arc]);
  }

  /** By ingress: what one more Mbit/s arriving on it would cost. */
  prices(): Float64Array {
    return new Float64Array(this.compiled.ingressCount).map((_, ingress) =>
      Math.max(0, this.simplex.potentialOf(ingress + 1)),
    );
  }

  /** Whether more of a group's traffic would go unserved. */
  isBlocked(group: number): boolean {
    return this.simplex.potentialOf(this.simplex.firstGroup + group) > this.unservedCost / 2;
  }

  /** The traffic that has found no room, of the groups that have a way in. */
  unserved(isStranded: Uint8Array): number {
    const { flow, firstArc } = this.simplex;
    let total = 0;
    for (let group = 0; group < isStranded.length; group++) {
      const rate = flow[firstArc[group + 1] - 1];
      if (!isStranded[group] && rate > DUST * this.tariff.rates[group]) total += rate;
    }
    return total;
  }

  /** A group's arcs have no capacity, so all that carry traffic are in the tree. */
  flows(): Flows {
    const { tree, tail, flow, firstGroup } = this.simplex;
    const flows = emptyFlows(this.compiled);
    for (let node = 1; node < tree.parentArc.length; node++) {
      const arc = tree.parentArc[node];
      const group = tail[arc] - firstGroup;
      if (group < 0 || this.options[arc] < 0 || flow[arc] <= DUST * this.tariff.rates[group]) continue;
      addFlow(this.compiled, flows, group, this.options[arc], flow[arc]);
    }
    return flows;
  }

  /** Puts each group whole on its cheapest option that has room, or else leaves it unserved. */
  private startGreedily(limits: Float64Array, pricedCost: (option: number) => number): void {
    const { simplex, options } = this;
    const { siteOf } = this.compiled;
    const { rates, segments } = this.tariff;
    const loads = new Float64Array(limits.length);
    const chosen = simplex.firstArc.slice(1).map((end, group) => {
      let best = end - 1;
      let least = Infinity;
      for (let arc = simplex.firstArc[group]; arc < end - 1 && simplex.cost[arc] < least; arc++) {
        const ingress = simplex.head[arc] - 1;
        const fits =
          loads[ingress] + rates[group] < limits[ingress] &&
          loads[siteOf[ingress]] + rates[group] < limits[siteOf[ingress]];
        if (!fits || pricedCost(options[arc]) >= least) continue;
        best = arc;
        least = pricedCost(options[arc]);
      }
      simplex.flow[best] = rates[group];
      if (least < Infinity)
        for (const resource of [simplex.head[best] - 1, siteOf[simplex.head[best] - 1]])
          loads[resource] += rates[group];
      return best;
    });
    // Sites come last among the resources, and must hang first.
    for (let resource = limits.length - 1; resource >= 0; resource--) {
      let [arc, left] = [this.arcs[resource], loads[resource]];
      for (const last = arc + segments[resource].length - 1; arc < last && left >= simplex.capacity[arc]; arc++) {
        left -= simplex.flow[arc] = simplex.capacity[arc];
      }
      simplex.flow[arc] = left;
      simplex.hang(arc);
    }
    for (const arc of chosen) simplex.hang(arc);
  }
}
