import type { Network } from '@pathloom/routing-model';

/** Every loop-free path between two nodes over links that have capacity, as link keys, by brute force. */
export function allPaths(network: Network, source: string, target: string, visited: string[] = []): string[][] {
  if (source === target) return [[]];
  return network
    .filterOutEdges(source, (_, { capacityMbps }, _from, to) => capacityMbps > 0 && !visited.includes(to))
    .flatMap((link) =>
      allPaths(network, network.target(link), target, [...visited, source]).map((rest) => [link, ...rest]),
    );
}
