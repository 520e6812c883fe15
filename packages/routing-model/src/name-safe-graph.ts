import { MultiDirectedGraph } from 'graphology';
import type { AbstractGraph, Attributes, GraphOptions } from 'graphology-types';

interface NodeRecord {
  in: object;
  out: object;
  clear(): void;
}

interface GraphInternals {
  NodeDataClass: new (key: string, attributes: Attributes) => NodeRecord;
  _nodes: Map<string, NodeRecord>;
}

let safeNodeClass: GraphInternals['NodeDataClass'] | undefined;

/**
 * graphology indexes a node's neighbours in plain objects, so linking to a node named `constructor` or `__proto__`
 * corrupts the graph and writes to `Object.prototype`. This graph, and those of its copies that stay directed
 * multigraphs, index them in objects that have no prototype.
 */
export class NameSafeGraph<
  Node extends Attributes,
  Link extends Attributes,
  Whole extends Attributes,
> extends MultiDirectedGraph<Node, Link, Whole> {
  constructor(options?: GraphOptions) {
    super(options);
    const internals = this as unknown as GraphInternals;
    internals.NodeDataClass = safeNodeClass ??= class extends internals.NodeDataClass {
      override clear(): void {
        super.clear();
        this.in = Object.create(null) as object;
        this.out = Object.create(null) as object;
      }
    };
  }

  /** For a pair of nodes graphology calls the index's `hasOwnProperty`, which it has lost with its prototype. */
  override hasDirectedEdge(...ends: [edge: unknown] | [source: unknown, target: unknown]): boolean {
    if (ends.length !== 2) return super.hasDirectedEdge(...ends);
    const source = (this as unknown as GraphInternals)._nodes.get(String(ends[0]));
    return source !== undefined && String(ends[1]) in source.out;
  }

  override hasEdge(...ends: [edge: unknown] | [source: unknown, target: unknown]): boolean {
    return this.hasDirectedEdge(...ends);
  }

  override nullCopy(options?: Partial<GraphOptions>): AbstractGraph<Node, Link, Whole> {
    const plain = super.nullCopy(options);
    if (plain.type !== 'directed' || !plain.multi) return plain;
    const copy = new NameSafeGraph<Node, Link, Whole>({ allowSelfLoops: plain.allowSelfLoops });
    copy.replaceAttributes(plain.getAttributes());
    return copy;
  }
}
