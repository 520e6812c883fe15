import { reverseNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { MaxFlow } from './max-flow.js';
import type { MergedNetwork } from './merged-network.js';

/** Whether a link lies on a short loop-free path is NP-hard to tell, so one question gets this many branchings. */
const MOST_BRANCHINGS = 2000;

/** A pair, the link of its shortest path to route round, and what the detours must offer. */
export interface DetourQuestion {
  source: number;
  target: number;
  avoid: number;
  limitTicks: number;
  needMbps: number;
}

/** Tells whether the loop-free detours within a delay limit are wide enough together, without listing them. */
export class SplitDetours {
  private readonly forward: ShortestPathTree;
  private readonly backward: ShortestPathTree;
  private readonly flow: MaxFlow;
  /** By link: its delay while it may be on a detour, and Infinity once it is known not to be. */
  private readonly costs: Float64Array;
  private readonly ticksTo: (Float64Array | undefined)[] = [];
  private branchingsLeft = 0;

  constructor(private readonly graph: MergedNetwork) {
    this.forward = new ShortestPathTree(graph);
    this.backward = new ShortestPathTree(reverseNetwork(graph));
    this.flow = new MaxFlow(graph);
    this.costs = new Float64Array(graph.links.length);
  }

  /** `ticksFrom` holds each node's distance from the source. Undefined means that the search was given up. */
  suffice(question: DetourQuestion, ticksFrom: Float64Array): boolean | undefined {
    const { source, target, avoid, needMbps } = question;
    const { graph, costs, flow } = this;
    costs.set(graph.ticks);
    costs[avoid] = Infinity;
    this.dropFarLinks(
      question,
      ticksFrom,
      (this.ticksTo[target] ??= this.backward.grow(target, graph.ticks).distance.slice()),
    );
    if (!flow.carries(source, target, needMbps, costs)) return false;
    this.dropFarLinks(question, this.forward.grow(source, costs).distance, this.backward.grow(target, costs).distance);

    // What is left is on a short walk, which may loop. Only the links that a flow relies on need the harder check.
    const proven = new Set<number>();
    this.branchingsLeft = MOST_BRANCHINGS;
    while (flow.carries(source, target, needMbps, costs)) {
      const looping = graph.outgoing.links.find((link) => {
        if (flow.flowMbps[link] <= 0 || proven.has(link)) return false;
        return !this.findPathThrough(link, question, [costs, costs], proven);
      });
      if (looping === undefined) return true;
      costs[looping] = Infinity;
    }
    return this.branchingsLeft < 0 ? undefined : false;
  }

  private dropFarLinks({ source, target, limitTicks }: DetourQuestion, from: Float64Array, to: Float64Array): void {
    const { tail, head, ticks } = this.graph;
    for (let link = 0; link < ticks.length; link++) {
      const far = from[tail[link]] + ticks[link] + to[head[link]] > limitTicks;
      if (far || head[link] === source || tail[link] === target) this.costs[link] = Infinity;
    }
  }

  /**
   * Looks for a short loop-free path through a link, and adds its links to `proven`. If the best ways to the link and
   * on from it meet at a node, one of the two must do without that node, and both choices are tried.
   */
  private findPathThrough(
    link: number,
    question: DetourQuestion,
    [costsBefore, costsAfter]: Float64Array[],
    proven: Set<number>,
  ): boolean {
    const { tail, head, ticks } = this.graph;
    const before = this.forward.grow(question.source, costsBefore);
    const after = this.backward.grow(question.target, costsAfter);
    if (before.distance[tail[link]] + ticks[link] + after.distance[head[link]] > question.limitTicks) return false;
    const [linksBefore, linksAfter] = [before.linksTo(tail[link]), after.linksTo(head[link])];
    const nodesBefore = new Set(linksBefore.map((step) => head[step]));
    const shared = linksAfter.map((step) => tail[step]).filter((node) => nodesBefore.has(node));
    if (shared.length === 0) {
      for (const step of [...linksBefore, link, ...linksAfter]) proven.add(step);
      return true;
    }
    if (--this.branchingsLeft < 0) return false;
    const meeting = shared[shared.length - 1];
    return (
      this.findPathThrough(link, question, [costsBefore, this.without(meeting, costsAfter)], proven) ||
      this.findPathThrough(link, question, [this.without(meeting, costsBefore), costsAfter], proven)
    );
  }

  private without(node: number, costs: Float64Array): Float64Array {
    const closed = costs.slice();
    for (const { starts, links } of [this.graph.incoming, this.graph.outgoing]) {
      for (let at = starts[node]; at < starts[node + 1]; at++) closed[links[at]] = Infinity;
    }
    return closed;
  }
}
