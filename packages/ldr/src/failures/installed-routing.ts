import type { Demand, Routing } from '@pathloom/routing-model';
import { type CompiledNetwork, compileDemands, ShortestPathTree } from '@pathloom/routing-model/compiled';
import type { Survivors } from './state.js';

/** A routing as flat lists, to send to a worker. Demand `d` has the paths from `firstPath[d]` to `firstPath[d + 1] - 1`. */
export interface PackedRouting {
  demands: Demand[];
  firstPath: number[];
  fractions: number[];
  firstHop: number[];
  hops: number[];
}

export function packRouting({ linkIndex }: CompiledNetwork, { routes }: Routing): PackedRouting {
  const packed: PackedRouting = { demands: [], firstPath: [0], fractions: [], firstHop: [0], hops: [] };
  for (const { demand, paths } of routes) {
    for (const { links, fraction } of paths) {
      for (const link of links) packed.hops.push(linkIndex.get(link) ?? -1);
      packed.firstHop.push(packed.hops.length);
      packed.fractions.push(fraction);
    }
    packed.firstPath.push(packed.fractions.length);
    packed.demands.push(demand);
  }
  return packed;
}

/** What a fault does to a routing that nobody has yet changed. */
export interface Aftermath extends Survivors {
  loads: Float64Array;
  /** The traffic that was on a path that broke. */
  affectedMbps: number;
  /** The demands that have no path left. */
  stranded: Demand[];
}

/** A routing in routers, which on a fault can only fall back on their other paths, or else on the shortest. */
export class InstalledRouting {
  private readonly loads: Float64Array;
  /** By link: the paths that cross it. */
  private readonly users: number[][];
  private readonly demandOf: Int32Array;
  private readonly rateDelays: Float64Array;
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;
  private readonly tree: ShortestPathTree;

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly routing: PackedRouting,
  ) {
    const { demands, firstPath, fractions, firstHop, hops } = routing;
    ({ sources: this.sources, targets: this.targets } = compileDemands(graph, demands));
    this.loads = new Float64Array(graph.links.length);
    this.users = graph.links.map(() => []);
    this.demandOf = new Int32Array(fractions.length);
    this.rateDelays = new Float64Array(demands.length);
    this.tree = new ShortestPathTree(graph);
    demands.forEach(({ rateMbps }, demand) => {
      for (let path = firstPath[demand]; path < firstPath[demand + 1]; path++) {
        this.demandOf[path] = demand;
        this.carry(this.loads, path, rateMbps * fractions[path]);
        for (let hop = firstHop[path]; hop < firstHop[path + 1]; hop++) {
          this.users[hops[hop]].push(path);
          this.rateDelays[demand] += rateMbps * fractions[path] * graph.delayMs[hops[hop]];
        }
      }
    });
  }

  fail(links: readonly number[]): Aftermath {
    const { graph, routing, sources, targets, tree } = this;
    const broken = new Uint8Array(routing.fractions.length);
    const costs = graph.delayMs.slice();
    const hit = new Set<number>();
    for (const link of links) {
      costs[link] = Infinity;
      for (const path of this.users[link]) {
        broken[path] = 1;
        hit.add(this.demandOf[path]);
      }
    }
    const loads = this.loads.slice();
    const isStranded = new Uint8Array(targets.length);
    let [affectedMbps, source] = [0, -1];
    for (const demand of [...hit].sort((a, b) => sources[a] - sources[b] || a - b)) {
      const { rateMbps } = routing.demands[demand];
      const { lostShare, recovered } = this.rescale(loads, demand, broken);
      affectedMbps += lostShare * rateMbps;
      if (recovered) continue;
      if (sources[demand] !== source) tree.grow((source = sources[demand]), costs);
      if (tree.distance[targets[demand]] === Infinity) isStranded[demand] = 1;
      else for (const link of tree.linksTo(targets[demand])) loads[link] += rateMbps;
    }
    for (const link of links) loads[link] = 0;

    const aftermath: Aftermath = { loads, affectedMbps, stranded: [], rateMbps: 0, earlierRateDelay: 0 };
    for (let demand = 0; demand < isStranded.length; demand++) {
      if (isStranded[demand]) {
        aftermath.stranded.push(routing.demands[demand]);
        continue;
      }
      aftermath.rateMbps += routing.demands[demand].rateMbps;
      aftermath.earlierRateDelay += this.rateDelays[demand];
    }
    return aftermath;
  }

  /** Takes a demand off its broken paths, and shares that traffic among its others if it has any. */
  private rescale(loads: Float64Array, demand: number, broken: Uint8Array): { lostShare: number; recovered: boolean } {
    const { demands, firstPath, fractions } = this.routing;
    let intact = 0;
    for (let path = firstPath[demand]; path < firstPath[demand + 1]; path++)
      if (!broken[path]) intact += fractions[path];
    for (let path = firstPath[demand]; path < firstPath[demand + 1]; path++) {
      const fraction = broken[path] || intact === 0 ? 0 : fractions[path] / intact;
      this.carry(loads, path, demands[demand].rateMbps * (fraction - fractions[path]));
    }
    return { lostShare: 1 - intact, recovered: intact > 0 };
  }

  private carry(loads: Float64Array, path: number, rateMbps: number): void {
    const { firstHop, hops } = this.routing;
    for (let hop = firstHop[path]; hop < firstHop[path + 1]; hop++) loads[hops[hop]] += rateMbps;
  }
}
