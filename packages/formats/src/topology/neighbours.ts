import type { LinkDraft } from './draft.js';

/** The nodes that each node is linked to, in either direction. */
export function findNeighbours(names: Iterable<string>, links: readonly LinkDraft[]): Map<string, Set<string>> {
  const neighbours = new Map(Array.from(names, (name) => [name, new Set<string>()]));
  for (const { source, target } of links) {
    neighbours.get(source)?.add(target);
    neighbours.get(target)?.add(source);
  }
  return neighbours;
}

/** The connected parts of a network, the largest first. */
export function findComponents(neighbours: ReadonlyMap<string, ReadonlySet<string>>): string[][] {
  const seen = new Set<string>();
  const components: string[][] = [];
  for (const start of neighbours.keys()) {
    if (seen.has(start)) continue;
    const members = new Set([start]);
    for (const name of members) {
      seen.add(name);
      for (const neighbour of neighbours.get(name) ?? []) members.add(neighbour);
    }
    components.push([...members]);
  }
  return components.sort((a, b) => b.length - a.length);
}
