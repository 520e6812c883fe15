import { createRandom } from '@pathloom/routing-model';
import type { NewLink } from './candidate-links.js';
import { type DiversityOptions, DiversityScan } from './diversity-scan.js';
import { CAPACITY_TOLERANCE, type MergedNetwork, TICKS_PER_MS } from './merged-network.js';

/**
 * Guesses what a new link does to LLPD from today's paths and detours alone, without a search. It sees the link as a
 * detour and as a shortcut, but not as part of a second detour, nor as one of several that are wide enough together.
 */
export class DiversityEstimate {
  private readonly size: number;
  /** By pair, numbered source × nodes + target. */
  private readonly ticks: Float64Array;
  private readonly hops: Int32Array;
  private readonly lastButOne: Int32Array;
  private readonly bottleneckMbps: Float64Array;
  private readonly served: Uint8Array;
  /** By source: the delay that avoiding a link adds. Those of a pair's path begin at its `firstExtra`. */
  private readonly extraTicks: Float32Array[] = [];
  private readonly firstExtra: Int32Array;
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;

  /** Estimates look at no more than about `samples` pairs, drawn by `seed`. */
  constructor(
    private readonly graph: MergedNetwork,
    private readonly rule: Required<DiversityOptions>,
    samples: number,
    seed: number,
  ) {
    const size = (this.size = graph.nodes.length);
    this.ticks = new Float64Array(size * size);
    this.hops = new Int32Array(size * size);
    this.lastButOne = new Int32Array(size * size);
    this.bottleneckMbps = new Float64Array(size * size);
    this.served = new Uint8Array(size * size);
    this.firstExtra = new Int32Array(size * size);
    const scan = new DiversityScan(graph, rule);
    for (let source = 0; source < size; source++) this.record(scan, source);

    const random = createRandom(seed);
    const pairs: number[] = [];
    for (let pair = 0; pair < size * size; pair++) {
      if (pair % (size + 1) !== 0 && random() * size * (size - 1) < samples) pairs.push(pair);
    }
    this.sources = Int32Array.from(pairs, (pair) => Math.floor(pair / size));
    this.targets = Int32Array.from(pairs, (pair) => pair % size);
  }

  private record(scan: DiversityScan, source: number): void {
    const row = source * this.size;
    const { distance, parentLink } = scan.tree.paths;
    const extras: number[] = [];
    this.firstExtra.fill(-1, row, row + this.size);
    scan.onDetour = (top, target, ticks) => {
      if (this.firstExtra[row + target] < 0) {
        this.firstExtra[row + target] = extras.length;
        for (let hop = 0; hop < scan.hops[target]; hop++) extras.push(Infinity);
      }
      extras[this.firstExtra[row + target] + scan.hops[top] - 1] = ticks - distance[target];
    };
    scan.from(source);
    this.extraTicks.push(Float32Array.from(extras));
    this.ticks.set(distance, row);
    this.hops.set(scan.hops, row);
    this.bottleneckMbps.set(scan.bottleneckMbps, row);
    scan.hops.forEach((hops, target) => {
      if (hops === 0) return;
      this.lastButOne[row + target] = this.graph.tail[parentLink[target]];
      this.served[row + target] = Number(scan.avoidable[target] / hops >= this.rule.apaThreshold);
    });
  }

  /** How many more of the sampled pairs would reach the threshold. */
  gain({ source, target, delayMs, capacityMbps, oneWay }: NewLink): number {
    const { size, ticks, served, sources, targets } = this;
    const [a, b] = [source, target].map((node) => this.graph.nodeIndex.get(node) ?? 0);
    const linkTicks = Math.round(delayMs * TICKS_PER_MS);
    let gain = 0;
    for (let at = 0; at < sources.length; at++) {
      const row = sources[at] * size;
      const pair = row + targets[at];
      const ahead = ticks[row + a] + ticks[b * size + targets[at]];
      const back = oneWay ? Infinity : ticks[row + b] + ticks[a * size + targets[at]];
      const via = Math.min(ahead, back) + linkTicks;
      const enter = ahead <= back ? a : b;
      if (via < ticks[pair]) {
        gain += Number(this.servedAsShortcut(sources[at], targets[at], enter, a + b - enter, via)) - served[pair];
      } else if (!served[pair] && via < Infinity && via <= this.rule.stretchLimit * ticks[pair]) {
        if (capacityMbps < this.bottleneckMbps[pair] * (1 - CAPACITY_TOLERANCE)) continue;
        gain += Number(this.servedAsDetour(sources[at], targets[at], enter, a + b - enter));
      }
    }
    return gain;
  }

  /** The path stays, and the way over the new link avoids each of its links that the two do not share. */
  private servedAsDetour(source: number, target: number, enter: number, leave: number): boolean {
    const pair = source * this.size + target;
    const spare = (this.rule.stretchLimit - 1) * this.ticks[pair];
    let avoidable = 0;
    for (let hop = this.hops[pair] - 1, node = target; hop >= 0; hop--) {
      const before = this.lastButOne[source * this.size + node];
      if (
        this.extraTicks[source][this.firstExtra[pair] + hop] <= spare ||
        !(this.between(source, node, enter) || this.between(leave, before, target))
      ) {
        avoidable++;
      }
      node = before;
    }
    return avoidable / this.hops[pair] >= this.rule.apaThreshold;
  }

  /** The path moves to the new link. The old one, if it is short enough, avoids each link that the two do not share. */
  private servedAsShortcut(source: number, target: number, enter: number, leave: number, via: number): boolean {
    const { size, hops } = this;
    const spare = (this.rule.stretchLimit - 1) * via;
    const oldIsNear = this.ticks[source * size + target] <= via + spare;
    let avoidable = Number(oldIsNear);
    for (let leg = 0; leg < 2; leg++) {
      const from = leg === 0 ? source : leave;
      let node = leg === 0 ? enter : target;
      const pair = from * size + node;
      for (let hop = hops[pair] - 1; hop >= 0; hop--) {
        const before = this.lastButOne[from * size + node];
        if (
          this.extraTicks[from][this.firstExtra[pair] + hop] <= spare ||
          (oldIsNear && !this.between(source, leg === 0 ? node : before, target))
        ) {
          avoidable++;
        }
        node = before;
      }
    }
    return avoidable / (hops[source * size + enter] + 1 + hops[leave * size + target]) >= this.rule.apaThreshold;
  }

  private between(from: number, node: number, to: number): boolean {
    const { size, ticks } = this;
    return ticks[from * size + node] + ticks[node * size + to] === ticks[from * size + to];
  }
}
