import type { Deployment } from '@pathloom/routing-model';

/** The network at the far end of each ingress. */
export interface Neighbours {
  /** By ingress: the number of its network, less than the number of ingresses. */
  networkOf: Int32Array;
  /** By ingress: whether it leads to a transit provider. */
  isProvider: boolean[];
}

/** A provider carries routes from everyone, but some of the measurements through it get lost. */
const PROVIDER_REACH = 0.8;

/**
 * Groups ingresses by network. `reached` has the ingresses of each user group, by number.
 *
 * With no `kind`, an ingress that nearly all groups reach is a provider's. With no `peerAsn`, peering links with the
 * same customers are one network, and so are the first provider links of all sites, the second ones, and so on.
 */
export function findNeighbours({ ingresses }: Deployment, reached: readonly Int32Array[]): Neighbours {
  const customers = new Int32Array(ingresses.length);
  const fingerprints = new Int32Array(ingresses.length);
  for (const [group, links] of reached.entries()) {
    for (const link of links) {
      customers[link]++;
      fingerprints[link] = Math.imul(fingerprints[link] ^ (group + 1), 0x01000193);
    }
  }
  const routed = reached.filter((links) => links.length > 0).length;
  const isProvider = ingresses.map(({ kind }, link) =>
    kind === undefined ? customers[link] >= PROVIDER_REACH * routed : kind === 'provider',
  );

  const providersAt = new Map<string, number>();
  const networkName = (link: number): string => {
    const { peerAsn, site } = ingresses[link];
    if (peerAsn !== undefined) return `AS${peerAsn} ${String(isProvider[link])}`;
    if (!isProvider[link]) return `peer ${customers[link]} ${fingerprints[link]}`;
    const place = (providersAt.get(site) ?? 0) + 1;
    providersAt.set(site, place);
    return `provider ${place}`;
  };
  const networks = new Map<string, number>();
  const networkOf = Int32Array.from(ingresses, (_, link) => {
    const name = networkName(link);
    const network = networks.get(name) ?? networks.size;
    networks.set(name, network);
    return network;
  });
  return { networkOf, isProvider };
}
