import type { CompiledNetwork } from '@pathloom/routing-model/compiled';
import { PathTrie } from './path-trie.js';
import type { PathTree } from './tree-repair.js';

/** The demands that leave one node and can reach their targets, in order of weight. The arrays run in step. */
export class Origin {
  /** By node: the last link of its cheapest path, were there no capacities. `tree` starts so, and follows the prices. */
  readonly baseLink: Int32Array;
  private paths: { trie: PathTrie; shortest: Int32Array } | undefined = undefined;

  constructor(
    private readonly graph: CompiledNetwork,
    private readonly costs: Float64Array,
    readonly tree: PathTree,
    /** Positions in the caller's list. */
    readonly demands: Int32Array,
    readonly targets: Int32Array,
    readonly rates: Float64Array,
    readonly weights: Float64Array,
  ) {
    this.baseLink = tree.parentLink.slice();
  }

  get hasOneWeight(): boolean {
    return this.weights[0] === this.weights[this.weights.length - 1];
  }

  /** Made when first needed, since a solve that reports only loads can do with trees. */
  get trie(): PathTrie {
    return (this.paths ?? this.listPaths()).trie;
  }

  /** Each demand's path over the base links. */
  get shortest(): Int32Array {
    return (this.paths ?? this.listPaths()).shortest;
  }

  /** Each demand's path in a tree. */
  pathsIn(parentLink: Int32Array, trie = this.trie): Int32Array {
    const { targets } = this;
    const pathTo = trie.addTree(this.tree.order, parentLink);
    const paths = new Int32Array(targets.length);
    for (let i = 0; i < paths.length; i++) paths[i] = pathTo[targets[i]];
    return paths;
  }

  private listPaths(): { trie: PathTrie; shortest: Int32Array } {
    const trie = new PathTrie(this.graph, this.costs, 2 * this.tree.order.length);
    return (this.paths = { trie, shortest: this.pathsIn(this.baseLink, trie) });
  }
}
