import { InputError, type Network } from '@pathloom/routing-model';
import { type Adjacency, type CompiledNetwork, compileNetwork } from '@pathloom/routing-model/compiled';

/** Delays are whole picoseconds, so that sums are exact and 0.1 + 0.2 ms ties with 0.3 ms. */
export const TICKS_PER_MS = 1e9;

/** Capacities are sums of floats, so one that falls short by less than this share is enough. */
export const CAPACITY_TOLERANCE = 1e-9;

/** Past this many nodes, what is kept for each pair would not fit in Node's default memory. */
const MOST_NODES = 2000;

/** Throws if the network is too large for work that keeps a record of every pair. */
export function checkPairCount({ order }: Network): void {
  if (order <= MOST_NODES) return;
  const problem = `every pair is examined for at most ${MOST_NODES} nodes, and there are ${order}`;
  throw new InputError({ problem, advice: 'Merge the routers of each site, or leave out the edge of the network.' });
}

/** A network in which the fastest of each set of parallel links stands for them all, with their total capacity. */
export interface MergedNetwork extends CompiledNetwork {
  /** By link: its delay in ticks. */
  ticks: Float64Array;
}

/** Merges parallel links. Link numbers stay as they are, and the adjacencies list only those that stand for a set. */
export function mergeParallelLinks(network: Network): MergedNetwork {
  const graph = compileNetwork(network);
  const { tail, head, delayMs } = graph;
  const ends = (link: number): number => tail[link] * graph.nodes.length + head[link];
  const fastest = new Map<number, number>();
  for (const link of graph.outgoing.links) {
    if (delayMs[link] <= delayMs[fastest.get(ends(link)) ?? link]) fastest.set(ends(link), link);
  }
  const capacityMbps = new Float64Array(graph.links.length);
  for (const link of graph.outgoing.links) capacityMbps[fastest.get(ends(link)) ?? link] += graph.capacityMbps[link];

  const keepFastest = ({ starts, links }: Adjacency): Adjacency => {
    const kept: number[] = [];
    const keptStarts = new Int32Array(starts.length);
    for (let node = 0; node + 1 < starts.length; node++) {
      for (let at = starts[node]; at < starts[node + 1]; at++) if (capacityMbps[links[at]] > 0) kept.push(links[at]);
      keptStarts[node + 1] = kept.length;
    }
    return { starts: keptStarts, links: Int32Array.from(kept) };
  };
  return {
    ...graph,
    capacityMbps,
    ticks: delayMs.map((delay) => Math.round(delay * TICKS_PER_MS)),
    outgoing: keepFastest(graph.outgoing),
    incoming: keepFastest(graph.incoming),
  };
}
