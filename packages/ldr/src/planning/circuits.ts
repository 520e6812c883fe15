import type { Network } from '@pathloom/routing-model';

/** The keys of both directions of a link, or of its only one. */
export function bothDirections(network: Network, link: string): string[] {
  const { reverse } = network.getEdgeAttributes(link);
  return reverse !== undefined && reverse !== link && network.hasEdge(reverse) ? [link, reverse] : [link];
}

/** One key for each link as a planner counts them: the first direction of a two-way link, and each one-way link. */
export function circuits(network: Network): string[] {
  const seen = new Set<string>();
  return network.filterEdges((link) => {
    if (seen.has(link)) return false;
    for (const direction of bothDirections(network, link)) seen.add(direction);
    return true;
  });
}
