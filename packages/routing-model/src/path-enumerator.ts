import { type CompiledNetwork, reverseNetwork } from './compile.js';
import { MinHeap } from './min-heap.js';
import { ShortestPathTree } from './shortest-path-tree.js';

/** A path as link numbers. */
export interface CompiledPath {
  links: number[];
  cost: number;
}

/** The paths that follow `stem` for `kept` links and then take none of the `banned` links. */
interface Branch {
  stem: number[];
  kept: number;
  keptCost: number;
  banned: number[];
  /** The branch's cheapest path, once it has been searched for. */
  best?: CompiledPath;
}

/** How to reach one target from everywhere. */
interface Compass {
  target: number;
  remaining: Float64Array;
  nextLink: Int32Array;
}

/**
 * Lists loop-free paths from cheapest to dearest, by Yen's method. A branch waits in the queue under a lower bound and
 * is searched only when it reaches the front. That search is A* on exact distances to the target, so it seldom strays.
 */
export class PathEnumerator {
  private readonly compasses = new Map<number, Compass>();
  private readonly backward: ShortestPathTree;
  private readonly frontier = new MinHeap();
  /** A node is closed, or has been seen, in the search whose number it holds. */
  private readonly closed: Float64Array;
  private readonly seen: Float64Array;
  private readonly spent: Float64Array;
  private readonly via: Int32Array;
  private search = 0;

  /** `costs` is by link, and must not change while the enumerator is in use. */
  constructor(
    private readonly graph: CompiledNetwork,
    private readonly costs: Float64Array,
  ) {
    this.backward = new ShortestPathTree(reverseNetwork(graph));
    const count = graph.nodes.length;
    [this.closed, this.seen, this.spent] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
    this.via = new Int32Array(count);
  }

  /** The paths of one pair, each found when it is asked for. Several pairs may be in progress at once. */
  *paths(source: number, target: number): Generator<CompiledPath, void> {
    const compass = this.compassFor(target);
    const branches: Branch[] = [{ stem: [], kept: 0, keptCost: 0, banned: [] }];
    const queue = new MinHeap();
    queue.push(0, 0, 0);
    while (queue.size > 0) {
      const index = queue.pop();
      const branch = branches[index];
      if (!branch.best) {
        branch.best = this.cheapestIn(branch, source, compass);
        if (branch.best) queue.push(index, branch.best.cost, 0);
        continue;
      }
      const stem = branch.best.links;
      yield { links: [...stem], cost: branch.best.cost };
      for (let { kept, keptCost } = branch; kept < stem.length; keptCost += this.costs[stem[kept++]]) {
        const banned = kept === branch.kept ? [...branch.banned, stem[kept]] : [stem[kept]];
        const bound = this.leastDetour(stem, kept, banned, compass);
        if (bound < Infinity) queue.push(branches.push({ stem, kept, keptCost, banned }) - 1, keptCost + bound, 1);
      }
    }
  }

  private compassFor(target: number): Compass {
    let compass = this.compasses.get(target);
    if (!compass) {
      const { distance, parentLink } = this.backward.grow(target, this.costs);
      this.compasses.set(target, (compass = { target, remaining: distance.slice(), nextLink: parentLink.slice() }));
    }
    return compass;
  }

  /** A lower bound on the cost from where a branch leaves its stem to the target. */
  private leastDetour(stem: number[], kept: number, banned: number[], { remaining }: Compass): number {
    const { head, tail, outgoing } = this.graph;
    const node = tail[stem[kept]];
    const behind = kept > 0 ? tail[stem[kept - 1]] : -1;
    let least = Infinity;
    for (let at = outgoing.starts[node]; at < outgoing.starts[node + 1]; at++) {
      const link = outgoing.links[at];
      if (head[link] !== behind && !banned.includes(link)) {
        least = Math.min(least, this.costs[link] + remaining[head[link]]);
      }
    }
    return least;
  }

  private cheapestIn(branch: Branch, source: number, compass: Compass): CompiledPath | undefined {
    const { stem, kept, keptCost, banned } = branch;
    const { graph, costs, closed, seen, spent, via, frontier } = this;
    const { head, tail, outgoing } = graph;
    const search = ++this.search;
    for (let at = 0; at < kept; at++) closed[tail[stem[at]]] = search;
    const start = kept > 0 ? head[stem[kept - 1]] : source;
    spent[start] = keptCost;
    frontier.size = 0;
    frontier.push(start, 0, 0);
    while (frontier.size > 0) {
      const node = frontier.pop();
      if (closed[node] === search) continue;
      if ((node !== start || banned.length === 0) && this.runsClear(node, compass)) {
        const links = stem.slice(0, kept);
        const detour: number[] = [];
        for (let at = node; at !== start; at = tail[via[at]]) detour.push(via[at]);
        for (const link of detour.reverse()) links.push(link);
        for (let at = node; at !== compass.target; at = head[compass.nextLink[at]]) links.push(compass.nextLink[at]);
        return { links, cost: links.reduce((sum, link) => sum + costs[link], 0) };
      }
      closed[node] = search;
      for (let at = outgoing.starts[node]; at < outgoing.starts[node + 1]; at++) {
        const link = outgoing.links[at];
        const next = head[link];
        const reach = spent[node] + costs[link];
        if (closed[next] === search || (seen[next] === search && reach >= spent[next])) continue;
        if (reach + compass.remaining[next] === Infinity || (node === start && banned.includes(link))) continue;
        seen[next] = search;
        spent[next] = reach;
        via[next] = link;
        frontier.push(next, reach + compass.remaining[next], 0);
      }
    }
    return undefined;
  }

  /** Whether the shortest path from `node` to the target avoids every closed node, so that the search can end. */
  private runsClear(node: number, { target, nextLink }: Compass): boolean {
    for (; node !== target; node = this.graph.head[nextLink[node]]) {
      if (this.closed[node] === this.search || nextLink[node] < 0) return false;
    }
    return true;
  }
}
