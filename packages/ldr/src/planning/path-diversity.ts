import type { Network } from '@pathloom/routing-model';
import { type DiversityOptions, diversityRule, DiversityScan } from './diversity-scan.js';
import { checkPairCount, mergeParallelLinks, TICKS_PER_MS } from './merged-network.js';

/** How well one ordered pair of nodes is served. */
export interface PairDiversity {
  source: string;
  target: string;
  /** Alternate path availability: the share of the shortest path's links that can be routed round. 0 with no path. */
  apa: number;
  /** The links on the shortest path. 0 with no path. */
  hops: number;
  /** Of the shortest path. Null with no path. */
  delayMs: number | null;
}

/** How much depends on one direction of a link, taken together with those parallel to it. */
export interface LinkDiversity {
  /** The key of the fastest of the parallel links. */
  link: string;
  source: string;
  target: string;
  /** The pairs whose shortest path crosses it. */
  crossingPairs: number;
  /** Those of them that cannot be routed round it. */
  blockedPairs: number;
}

/** How well a topology lets traffic avoid a congested link at little cost in delay. */
export interface PathDiversity {
  /** Low-latency path diversity: the share of ordered pairs whose APA reaches the threshold. 0 if there are none. */
  llpd: number;
  /** Every ordered pair of distinct nodes, in the network's order. */
  pairs: PairDiversity[];
  /** Every link that has capacity, in the network's order. */
  links: LinkDiversity[];
  /** Checks of a pair and a link that were too hard, and count as blocked. Unless it is 0, APA and LLPD may be low. */
  undecided: number;
}

/**
 * Measures path diversity (Gvozdiev et al., SIGCOMM 2018, section 2). A link of a pair's shortest path can be routed
 * round if the loop-free paths that avoid it within the stretch limit can together carry that path's bottleneck.
 */
export function pathDiversity(network: Network, options: DiversityOptions = {}): PathDiversity {
  checkPairCount(network);
  const graph = mergeParallelLinks(network);
  const scan = new DiversityScan(graph, diversityRule(options));
  const { nodes } = graph;
  const pairs: PairDiversity[] = [];
  let served = 0;
  for (let source = 0; source < nodes.length; source++) {
    served += scan.from(source);
    for (let target = 0; target < nodes.length; target++) {
      if (target === source) continue;
      const hops = scan.hops[target];
      pairs.push({
        source: nodes[source],
        target: nodes[target],
        apa: hops > 0 ? scan.avoidable[target] / hops : 0,
        hops,
        delayMs: hops > 0 ? scan.tree.paths.distance[target] / TICKS_PER_MS : null,
      });
    }
  }
  const links = Array.from(graph.outgoing.links.slice().sort(), (link) => ({
    link: graph.links[link],
    source: nodes[graph.tail[link]],
    target: nodes[graph.head[link]],
    crossingPairs: scan.crossing[link],
    blockedPairs: scan.blocked[link],
  }));
  return { llpd: pairs.length > 0 ? served / pairs.length : 0, pairs, links, undecided: scan.undecided };
}
