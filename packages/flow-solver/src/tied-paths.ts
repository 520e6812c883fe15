import type { CompiledNetwork } from '@pathloom/routing-model/compiled';
import { type PathTree, TreeRepair } from './tree-repair.js';

/** Priced costs this close, relatively, are equal. */
const TIE = 1e-9;

/** Finds where a source has more than one cheapest path. */
export class TiedPaths {
  private readonly trees: TreeRepair;
  /** By link: whether it lies on a cheapest path from the source. */
  private readonly tight: Uint8Array;
  private readonly tied: Uint8Array;
  private readonly visit: Float64Array;
  private readonly stack: Int32Array;
  private readonly cursor: Int32Array;
  private visits = 0;

  constructor(private readonly graph: CompiledNetwork) {
    const count = graph.nodes.length;
    this.trees = new TreeRepair(graph);
    this.tight = new Uint8Array(graph.links.length);
    this.tied = new Uint8Array(count);
    this.visit = new Float64Array(count);
    [this.stack, this.cursor] = [new Int32Array(count), new Int32Array(count)];
  }

  /** Turns to a source and its priced link costs. `hasTie` and `linksToward` then speak of these. */
  survey(tree: PathTree, costs: Float64Array): void {
    const { tight, tied } = this;
    const { tail, incoming } = this.graph;
    const { distance } = this.trees;
    this.trees.repair(tree, costs);
    const { order, parentLink } = tree;
    tight.fill(0);
    tied[order[0]] = 0;
    for (let rank = 1; rank < order.length; rank++) {
      const node = order[rank];
      const limit = distance[node] * (1 + TIE);
      tied[node] = tied[tail[parentLink[node]]];
      for (let at = incoming.starts[node]; at < incoming.starts[node + 1]; at++) {
        const link = incoming.links[at];
        if (distance[tail[link]] + costs[link] > limit) continue;
        tight[link] = 1;
        if (link !== parentLink[node]) tied[node] = 1;
      }
    }
  }

  hasTie(target: number): boolean {
    return this.tied[target] === 1;
  }

  /** The links of all cheapest paths to the targets. Unless some cost nothing both ways, each follows those that feed it. */
  linksToward(targets: readonly number[]): number[] {
    const { tight, visit, stack, cursor } = this;
    const { tail, incoming } = this.graph;
    const stamp = ++this.visits;
    const links: number[] = [];
    for (const target of targets) {
      if (visit[target] === stamp) continue;
      visit[target] = stamp;
      stack[0] = target;
      cursor[0] = incoming.starts[target];
      for (let depth = 0; depth >= 0;) {
        if (cursor[depth] === incoming.starts[stack[depth] + 1]) {
          depth--;
          continue;
        }
        const link = incoming.links[cursor[depth]];
        const from = tail[link];
        if (tight[link] && visit[from] !== stamp) {
          visit[from] = stamp;
          stack[++depth] = from;
          cursor[depth] = incoming.starts[from];
          continue;
        }
        if (tight[link]) links.push(link);
        cursor[depth]++;
      }
    }
    return links;
  }
}
