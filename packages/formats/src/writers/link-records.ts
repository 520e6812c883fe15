import type { LinkAttributes, Network } from '@pathloom/routing-model';

/** One direction of a link, ready to write. */
export interface LinkRecord extends Omit<LinkAttributes, 'reverse'> {
  source: string;
  target: string;
  /** A number that the two directions of a circuit share. */
  pair?: number;
}

/** Every direction of every link, in the network's order, so that reading them back gives each the same key. */
export function linkRecords(network: Network): LinkRecord[] {
  const pairs = new Map<string, number>();
  return network.mapEdges((key, { capacityMbps, delayMs, igpWeight, riskGroups, reverse }, source, target) => {
    let pair = pairs.get(key);
    if (pair === undefined && reverse !== undefined && network.hasEdge(reverse))
      pairs.set(reverse, (pair = pairs.size + 1));
    return { source, target, capacityMbps, delayMs, igpWeight, riskGroups, pair };
  });
}
