import { addLink, type Network } from '@pathloom/routing-model';
import { candidateLinks, type CandidateOptions, type NewLink } from './candidate-links.js';
import { checkPairCount } from './merged-network.js';

/** Adds a candidate to a network, and returns the key of each direction. */
export function build(network: Network, link: NewLink): string[] {
  const spec: Omit<NewLink, 'lengthKm'> & Partial<NewLink> = { ...link };
  delete spec.lengthKm;
  return addLink(network, spec);
}

/** What all goals that add links share: the candidates not yet built, and a liking for the shortest of equals. */
export function addingLinks(
  original: Network,
  options: CandidateOptions,
): { unbuilt: () => NewLink[]; cost: (links: NewLink[]) => number; apply: (network: Network, link: NewLink) => void } {
  checkPairCount(original);
  let unbuilt = candidateLinks(original, options);
  return {
    unbuilt: () => unbuilt,
    cost: ([{ delayMs }]) => delayMs,
    apply(network, link) {
      build(network, link);
      // A worker returns a copy of the link, so it is found by its contents.
      const text = JSON.stringify(link);
      const built = unbuilt.findIndex((other) => other.delayMs === link.delayMs && JSON.stringify(other) === text);
      unbuilt = unbuilt.filter((_, at) => at !== built);
    },
  };
}
