import { InputError } from '@pathloom/routing-model';
import { DetourTree } from './detour-tree.js';
import { CAPACITY_TOLERANCE, type MergedNetwork } from './merged-network.js';
import { SplitDetours } from './split-detour.js';

/** What counts as a good alternative to a shortest path. */
export interface DiversityOptions {
  /** A detour may take this many times the shortest delay, inclusive. 1 or more; default 1.4. */
  stretchLimit?: number;
  /** A pair counts toward LLPD when its APA is at least this. Above 0, up to 1; default 0.7. */
  apaThreshold?: number;
}

/** Fills in the defaults, and throws on a value out of range. */
export function diversityRule({
  stretchLimit = 1.4,
  apaThreshold = 0.7,
}: DiversityOptions): Required<DiversityOptions> {
  if (!(Number.isFinite(stretchLimit) && stretchLimit >= 1)) {
    throw new InputError({ problem: `the stretch limit is ${stretchLimit}`, advice: 'Give 1 or more, such as 1.4.' });
  }
  if (!(apaThreshold > 0 && apaThreshold <= 1)) {
    const advice = 'Give a fraction above 0 and up to 1, such as 0.7.';
    throw new InputError({ problem: `the APA threshold is ${apaThreshold}`, advice });
  }
  return { stretchLimit, apaThreshold };
}

/** Works out, one source at a time, which links of each shortest path can be routed round. */
export class DiversityScan {
  readonly tree: DetourTree;
  /** By target of the last source: the links on its path, how many can be routed round, and its narrowest. */
  readonly hops: Int32Array;
  readonly avoidable: Int32Array;
  readonly bottleneckMbps: Float64Array;
  /** By link, over all sources so far: the pairs that cross it, and those of them that cannot be routed round it. */
  readonly crossing: Int32Array;
  readonly blocked: Int32Array;
  /** Checks so far that were given up, and counted as blocked. */
  undecided = 0;
  /** Hears the least delay to `target` without the link into `top`, and then Infinity if such detours are too narrow. */
  onDetour?: (top: number, target: number, ticks: number) => void;
  private readonly limitTicks: Float64Array;
  private readonly narrowestMbps: number;
  private readonly wideTree: DetourTree;
  private readonly split: SplitDetours;

  constructor(
    private readonly graph: MergedNetwork,
    private readonly rule: Required<DiversityOptions>,
  ) {
    const [nodes, links] = [graph.nodes.length, graph.links.length];
    this.tree = new DetourTree(graph, graph.ticks);
    this.wideTree = new DetourTree(graph, new Float64Array(links));
    this.split = new SplitDetours(graph);
    this.hops = new Int32Array(nodes);
    this.avoidable = new Int32Array(nodes);
    this.bottleneckMbps = new Float64Array(nodes);
    this.limitTicks = new Float64Array(nodes);
    this.crossing = new Int32Array(links);
    this.blocked = new Int32Array(links);
    this.narrowestMbps = graph.outgoing.links.reduce(
      (least, link) => Math.min(least, graph.capacityMbps[link]),
      Infinity,
    );
  }

  /** Scans the paths from `source`, and returns how many of its targets reach the APA threshold. */
  from(source: number): number {
    const { tree, hops, avoidable, bottleneckMbps, limitTicks } = this;
    this.measurePaths(source);
    const { preorder, first, count, detour } = tree;
    const { size, parentLink } = tree.paths;
    // By the capacity needed: pairs of a cut and a target below it, whose detour is short but may be too narrow.
    const doubts = new Map<number, number[]>();
    for (let cut = 1; cut < size; cut++) {
      const top = preorder[cut];
      tree.cutAbove(top);
      this.crossing[parentLink[top]] += count[top];
      for (let at = first[top]; at < first[top] + count[top]; at++) {
        const target = preorder[at];
        this.onDetour?.(top, target, detour[target]);
        if (detour[target] > limitTicks[target]) this.blocked[parentLink[top]]++;
        else if (bottleneckMbps[target] <= this.narrowestMbps) avoidable[target]++;
        else {
          const cuts = doubts.get(bottleneckMbps[target]);
          if (cuts) cuts.push(top, target);
          else doubts.set(bottleneckMbps[target], [top, target]);
        }
      }
    }
    for (const [needMbps, cuts] of doubts) this.checkCapacity(source, needMbps * (1 - CAPACITY_TOLERANCE), cuts);

    let served = 0;
    for (let at = 1; at < size; at++)
      if (avoidable[preorder[at]] / hops[preorder[at]] >= this.rule.apaThreshold) served++;
    return served;
  }

  private measurePaths(source: number): void {
    const { hops, bottleneckMbps, limitTicks } = this;
    const { tail, capacityMbps } = this.graph;
    this.tree.grow(source);
    const { order, size, parentLink, distance } = this.tree.paths;
    hops.fill(0);
    this.avoidable.fill(0);
    bottleneckMbps[source] = Infinity;
    for (let at = 1; at < size; at++) {
      const node = order[at];
      const link = parentLink[node];
      hops[node] = hops[tail[link]] + 1;
      bottleneckMbps[node] = Math.min(bottleneckMbps[tail[link]], capacityMbps[link]);
      limitTicks[node] = Math.min(Math.round(this.rule.stretchLimit * distance[node]), Number.MAX_VALUE);
    }
  }

  /** Tries one detour of wide links alone, whose tree holds the same paths to these targets, and then several. */
  private checkCapacity(source: number, needMbps: number, cuts: number[]): void {
    const { wideTree } = this;
    const { ticks, capacityMbps } = this.graph;
    const { parentLink, distance } = this.tree.paths;
    for (let link = 0; link < ticks.length; link++) {
      wideTree.costs[link] = capacityMbps[link] >= needMbps ? ticks[link] : Infinity;
    }
    wideTree.grow(source);
    for (let at = 0; at < cuts.length; at += 2) {
      const [top, target] = [cuts[at], cuts[at + 1]];
      if (at === 0 || top !== cuts[at - 2]) wideTree.cutAbove(top);
      const [avoid, limitTicks] = [parentLink[top], this.limitTicks[target]];
      const viable =
        wideTree.detour[target] <= limitTicks ||
        this.split.suffice({ source, target, avoid, limitTicks, needMbps }, distance);
      if (viable) this.avoidable[target]++;
      else this.blocked[avoid]++;
      if (!viable) this.onDetour?.(top, target, Infinity);
      if (viable === undefined) this.undecided++;
    }
  }
}
