import type { LinkCost, Network } from '@pathloom/routing-model';

/** The cost of the cheapest path between two nodes; Infinity if there is none. */
export type PairCost = (source: string, target: string) => number;

export const byDelay: LinkCost = ({ delayMs }) => delayMs;

/** Floyd-Warshall over the links that have capacity. */
export function allPairsCosts(network: Network, linkCost: LinkCost = byDelay): PairCost {
  const nodes = network.nodes();
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const numberOf = (node: string): number => {
    const number = numbers.get(node);
    if (number === undefined) throw new RangeError(`There is no node "${node}".`);
    return number;
  };
  const costs = nodes.map((_, from) => Float64Array.from(nodes, (_, to) => (from === to ? 0 : Infinity)));
  network.forEachEdge((link, attributes, source, target) => {
    const [row, to] = [costs[numberOf(source)], numberOf(target)];
    if (attributes.capacityMbps > 0) row[to] = Math.min(row[to], linkCost(attributes, link));
  });
  costs.forEach((onward, via) => {
    for (const row of costs) {
      for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
    }
  });
  return (source, target) => costs[numberOf(source)][numberOf(target)];
}
