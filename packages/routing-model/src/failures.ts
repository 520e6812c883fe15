import { type Network, sharedRiskGroups } from './network.js';

/** What can fail: a link in both directions, a node, or a shared-risk group. */
export type FailureKind = 'link' | 'node' | 'group';

/** One fault. */
export interface Failure {
  kind: FailureKind;
  /** The key of the link's first direction, the node, or the group's name. */
  name: string;
  /** The keys of the directed links that go down. */
  links: string[];
}

/** Every single fault of the given kinds, in the network's order. A link's two directions always fail together. */
export function singleFailures(network: Network, kinds: readonly FailureKind[] = ['link', 'node', 'group']): Failure[] {
  const bothWays = (links: string[]): string[] => [
    ...new Set(
      links.flatMap((link) => {
        const { reverse } = network.getEdgeAttributes(link);
        return reverse !== undefined && network.hasEdge(reverse) ? [link, reverse] : [link];
      }),
    ),
  ];
  const failures: Failure[] = [];
  if (kinds.includes('link')) {
    const seen = new Set<string>();
    for (const name of network.edges()) {
      if (seen.has(name)) continue;
      const links = bothWays([name]);
      for (const link of links) seen.add(link);
      failures.push({ kind: 'link', name, links });
    }
  }
  if (kinds.includes('node')) {
    for (const name of network.nodes()) failures.push({ kind: 'node', name, links: network.edges(name) });
  }
  if (kinds.includes('group')) {
    for (const [name, links] of sharedRiskGroups(network))
      failures.push({ kind: 'group', name, links: bothWays(links) });
  }
  return failures;
}
