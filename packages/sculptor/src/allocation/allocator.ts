import type { Compiled } from '../compile.js';
import type { Tariff } from '../problem.js';
import type { Exposure } from '../routes.js';
import { FlowNetwork } from './flow-network.js';
import type { Flows } from './flows.js';
import type { Snapshot } from './network-simplex.js';

/** A level is found to within 2 to the minus this of its range. */
const HALVINGS = 44;

/** What the loss of a resource does to the routes. */
export interface Outage {
  resource: number;
  /** The options that the withdrawal brings into use. */
  revealed: { group: number; option: number }[];
  /** The groups that it leaves with no route. */
  stranded: number[];
}

/** An allocation after a failure, and the traffic that no allocation could carry within capacity. */
export interface Aftermath {
  flows: Flows;
  shortfall: number;
}

/** Allocates traffic to routes at the least cost, exactly, and again after any one failure from that optimum. */
export class Allocator {
  readonly flows: Flows;
  /** By ingress: what one more Mbit/s arriving on it would cost. */
  readonly prices: Float64Array;
  /** The traffic that has a route, but that no allocation could carry within capacity. */
  readonly shortfall: number;
  private readonly network: FlowNetwork;
  /** By resource. */
  private readonly capacities: Float64Array;
  private readonly isStranded: Uint8Array;
  /** The optimum with nothing above capacity, from which every failure starts. */
  private readonly withinCapacity: Snapshot;

  constructor(
    compiled: Compiled,
    private readonly tariff: Tariff,
    exposure: Exposure,
    options: { hints?: Float64Array; spareArcs?: number } = {},
  ) {
    const { peakWeights, rates, segments } = tariff;
    const capacities = (this.capacities = Float64Array.from(segments, (own) => own[own.length - 1].end));
    const total = rates.reduce((sum, rate) => sum + rate, 0);
    const highest = total * (peakWeights?.reduce((most, weight) => Math.max(most, weight), 0) ?? 0);
    const underPeak = (peak: number, resource: number): number =>
      Math.min(capacities[resource], peakWeights?.[resource] && peak > 0 ? peak / peakWeights[resource] : Infinity);
    const lowest = highest * 2 ** -HALVINGS;
    const network = new FlowNetwork(
      compiled,
      tariff,
      exposure,
      capacities.map((_, resource) => underPeak(lowest, resource)),
      options,
    );
    this.network = network;
    this.isStranded = new Uint8Array(compiled.groupCount).map((_, group) =>
      Number(network.simplex.firstArc[group + 1] - network.simplex.firstArc[group] === 1),
    );
    network.solve();
    if (peakWeights && highest > 0) {
      const growth = (peak: number, resource: number): number =>
        underPeak(peak, resource) < capacities[resource] && peakWeights[resource] > 0 ? 1 / peakWeights[resource] : 0;
      this.raiseWhileItPays(lowest, highest, 1, underPeak, growth);
    }
    this.withinCapacity = network.simplex.save();
    this.shortfall = network.unserved(this.isStranded);
    this.makeRoom(this.isStranded);
    this.flows = network.flows();
    this.prices = network.prices();
  }

  /** A failure is brief, so it does not count toward a peak. */
  after({ resource, revealed, stranded }: Outage): Aftermath {
    const { network } = this;
    network.simplex.restore(this.withinCapacity);
    if (this.tariff.peakWeights) this.capacities.forEach((capacity, other) => network.setLimit(other, capacity));
    network.close(resource);
    for (const { group, option } of revealed) network.expose(group, option);
    network.solve();
    const isStranded = this.isStranded.slice();
    for (const group of stranded) isStranded[group] = 1;
    const shortfall = stranded.reduce((sum, group) => sum + this.tariff.rates[group], network.unserved(isStranded));
    this.makeRoom(isStranded);
    return { flows: network.flows(), shortfall };
  }

  /** Raises the maximum utilization until all traffic is served. Each step is the least that the last bottleneck allows. */
  private makeRoom(isStranded: Uint8Array): void {
    const { network, capacities } = this;
    const atLevel = (level: number, resource: number): number => level * capacities[resource];
    let level = 1;
    for (let unserved = network.unserved(isStranded); unserved > 0; unserved = network.unserved(isStranded)) {
      const binds = (resource: number): boolean =>
        capacities[resource] < Infinity && network.worth(resource, atLevel(level, resource)) > network.unservedCost / 2;
      const bottleneck = capacities.reduce((sum, capacity, resource) => (binds(resource) ? sum + capacity : sum), 0);
      // With no bottleneck, only a peak's limit was in the way.
      level = bottleneck > 0 ? (level + unserved / bottleneck) * (1 + 1e-13) : level * (1 + 1e-9);
      capacities.forEach((_, resource) => network.setLimit(resource, atLevel(level, resource)));
      network.solve();
    }
    const { utilizationCost, rates } = this.tariff;
    if (level === 1 || utilizationCost === undefined) return;
    const narrowest = capacities.reduce(
      (least, capacity) => (capacity > 0 ? Math.min(least, capacity) : least),
      Infinity,
    );
    const highest = rates.reduce((sum, rate) => sum + rate, 0) / narrowest;
    const growth = (_: number, resource: number): number =>
      capacities[resource] < Infinity ? capacities[resource] : 0;
    this.raiseWhileItPays(level, highest, utilizationCost, atLevel, growth);
  }

  /** Bisects for the level, solved now at `low`, past which raising the limits saves less than `price` for each unit. */
  private raiseWhileItPays(
    low: number,
    high: number,
    price: number,
    limit: (level: number, resource: number) => number,
    growth: (level: number, resource: number) => number,
  ): void {
    const { network, capacities } = this;
    const solveAt = (level: number): void => {
      capacities.forEach((_, resource) => network.setLimit(resource, limit(level, resource)));
      network.solve();
    };
    const saving = (level: number): number =>
      capacities.reduce((sum, _, resource) => {
        const rate = growth(level, resource);
        return rate > 0 ? sum + rate * network.worth(resource, limit(level, resource)) : sum;
      }, 0);
    // Limits can only grow, so each try starts from the highest level known to be too low.
    let below = network.simplex.save();
    for (let step = 0; step < HALVINGS; step++) {
      const middle = (low + high) / 2;
      solveAt(middle);
      if (saving(middle) > price) [low, below] = [middle, network.simplex.save()];
      else {
        high = middle;
        network.simplex.restore(below);
      }
    }
    solveAt(high);
  }
}
