import { type CompiledDemands, type CompiledNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';

/** A link with less than this share of its limit left is full. */
const FULL = 1e-12;

/** A path as link numbers, and the share of a demand placed on it. */
export interface Placement {
  links: number[];
  fraction: number;
}

/** Raises demands together, each on its shortest path that has room, and moves them on as links fill. */
export class WaterFilling {
  /** By demand. */
  readonly placed: Placement[][];
  /** By demand: the share that has found no room. */
  readonly left: Float64Array;
  private readonly loads: Float64Array;
  /** By link: how fast its load is rising, and how many demands are on it. */
  private readonly rising: Float64Array;
  private readonly users: Int32Array;
  /** By demand: the path that it is rising on, and since when. */
  private readonly paths: (number[] | undefined)[];
  private readonly since: Float64Array;
  private readonly tree: ShortestPathTree;
  /** By source: the last link to each node, in the tree that its demands now follow. */
  private readonly trees: Int32Array[] = [];

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly demands: CompiledDemands,
  ) {
    const count = demands.targets.length;
    this.placed = Array.from({ length: count }, () => []);
    this.left = new Float64Array(count).fill(1);
    this.paths = new Array<undefined>(count).fill(undefined);
    this.since = new Float64Array(count);
    this.loads = new Float64Array(graph.links.length);
    this.rising = new Float64Array(graph.links.length);
    this.users = new Int32Array(graph.links.length);
    this.tree = new ShortestPathTree(graph);
  }

  /** Places what is left of every demand, as far as it fits within `share` of each link's capacity. */
  fill(share: number): void {
    const { graph, loads, rising, users } = this;
    const limits = graph.capacityMbps.map((capacity) => capacity * share);
    const isFull = (link: number): boolean => limits[link] - loads[link] <= FULL * limits[link];
    const costs = graph.delayMs.map((delay, link) => (isFull(link) ? Infinity : delay));
    for (let source = 0; source < graph.nodes.length; source++) this.moveOn(source, costs, 0);

    for (let time = 0; ;) {
      const wait = (link: number): number => (limits[link] - loads[link]) / rising[link];
      const busy = [...loads.keys()].filter((link) => users[link] > 0 && rising[link] > 0);
      const step = busy.reduce((soonest, link) => Math.min(soonest, wait(link)), Infinity);
      const last = time + step >= 1 - FULL;
      const filled = busy.filter((link) => wait(link) === step);
      for (const link of busy) loads[link] += rising[link] * (last ? 1 - time : step);
      if (last) break;
      time += step;
      filled.push(...busy.filter(isFull));
      for (const link of filled) costs[link] = Infinity;
      this.trees.forEach((parentLink, source) => {
        if (filled.some((link) => parentLink[graph.head[link]] === link)) this.moveOn(source, costs, time);
      });
    }
    this.paths.forEach((_, demand) => {
      if (this.leave(demand, 1)) this.left[demand] = 0;
    });
  }

  /** Gives a new path to each of a source's demands that has met a full link; at time 0, to all that have some left. */
  private moveOn(source: number, costs: Float64Array, time: number): void {
    const { starts, bySource, targets, ratesMbps } = this.demands;
    if (starts[source] === starts[source + 1]) return;
    const tree = this.tree.grow(source, costs);
    this.trees[source] = tree.parentLink.slice();
    for (let at = starts[source]; at < starts[source + 1]; at++) {
      const demand = bySource[at];
      const old = this.paths[demand];
      const blocked = ratesMbps[demand] > 0 && old?.some((link) => costs[link] === Infinity);
      if (old ? !blocked : time > 0 || this.left[demand] === 0) continue;
      this.leave(demand, time);
      if (tree.distance[targets[demand]] === Infinity) {
        this.left[demand] *= 1 - time;
        continue;
      }
      this.since[demand] = time;
      this.count(demand, (this.paths[demand] = tree.linksTo(targets[demand])), 1);
    }
  }

  /** Books what a demand has put on its path, and takes it off. Returns whether it had one. */
  private leave(demand: number, time: number): boolean {
    const links = this.paths[demand];
    if (!links) return false;
    this.paths[demand] = undefined;
    this.count(demand, links, -1);
    const fraction = this.left[demand] * (time - this.since[demand]);
    const same = this.placed[demand].find(
      ({ links: other }) => other.length === links.length && other.every((link, hop) => link === links[hop]),
    );
    if (same) same.fraction += fraction;
    else if (fraction > 0) this.placed[demand].push({ links, fraction });
    return true;
  }

  private count(demand: number, links: number[], sign: number): void {
    const rate = this.demands.ratesMbps[demand] * this.left[demand];
    if (rate === 0) return;
    for (const link of links) {
      this.users[link] += sign;
      this.rising[link] = this.users[link] === 0 ? 0 : this.rising[link] + sign * rate;
    }
  }
}
