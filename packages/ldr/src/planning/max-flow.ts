import type { CompiledNetwork } from '@pathloom/routing-model/compiled';

/** Edmonds and Karp's maximum flow, with arrays that each call reuses. */
export class MaxFlow {
  /** By link: what the last call sent over it. */
  readonly flowMbps: Float64Array;
  private readonly cameBy: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly graph: CompiledNetwork) {
    this.flowMbps = new Float64Array(graph.links.length);
    this.cameBy = new Int32Array(graph.nodes.length);
    this.queue = new Int32Array(graph.nodes.length);
  }

  /** Whether the links of finite cost can carry `needMbps` from `source` to `target`. */
  carries(source: number, target: number, needMbps: number, costs: Float64Array): boolean {
    const { flowMbps, cameBy } = this;
    const { tail, head, capacityMbps } = this.graph;
    flowMbps.fill(0);
    for (let sent = 0; sent < needMbps;) {
      if (!this.findPath(source, target, costs, needMbps * 1e-12)) return false;
      const steps: { link: number; forward: boolean }[] = [];
      let room = Infinity;
      for (let node = target; node !== source;) {
        const link = cameBy[node];
        const forward = head[link] === node;
        room = Math.min(room, forward ? capacityMbps[link] - flowMbps[link] : flowMbps[link]);
        steps.push({ link, forward });
        node = forward ? tail[link] : head[link];
      }
      for (const { link, forward } of steps) flowMbps[link] += forward ? room : -room;
      sent += room;
    }
    return true;
  }

  /** Searches breadth first for a path with more room than `leastMbps`, and leaves it in `cameBy`. */
  private findPath(source: number, target: number, costs: Float64Array, leastMbps: number): boolean {
    const { flowMbps, cameBy, queue } = this;
    const { tail, head, capacityMbps, outgoing, incoming } = this.graph;
    cameBy.fill(-1);
    cameBy[source] = 0;
    queue[0] = source;
    for (let next = 0, size = 1; next < size && cameBy[target] < 0; next++) {
      const node = queue[next];
      for (let at = outgoing.starts[node]; at < outgoing.starts[node + 1]; at++) {
        const link = outgoing.links[at];
        if (cameBy[head[link]] >= 0 || costs[link] === Infinity) continue;
        if (capacityMbps[link] - flowMbps[link] > leastMbps) cameBy[(queue[size++] = head[link])] = link;
      }
      for (let at = incoming.starts[node]; at < incoming.starts[node + 1]; at++) {
        const link = incoming.links[at];
        if (cameBy[tail[link]] < 0 && flowMbps[link] > leastMbps) cameBy[(queue[size++] = tail[link])] = link;
      }
    }
    return cameBy[target] >= 0;
  }
}
