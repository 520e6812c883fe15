import { type Coordinates, greatCircleKm, type Ingress, type Random } from '@pathloom/routing-model';
import type { City } from './cities.js';
import type { PlacedSite } from './draw-sites.js';
import { between, exponential, shuffled, weightedIndices } from './draws.js';

/** A peer or a transit provider, and its links to the service. */
export interface Neighbour {
  /** Where its network is centred. */
  home: Coordinates;
  /** How many customers it draws, against the smallest peer's 1. */
  size: number;
  /** `site` is a place in the list of sites. */
  links: { ingress: Ingress; site: number }[];
}

const PROVIDERS = 5;
const MOST_PROVIDERS_AT_SITE = 3;
/** Every group reaches every provider link, so these make up most of the 60 or so ingresses of a group. */
const PROVIDER_LINKS = 48;
const PARETO_SHAPE = 1.1;
const LARGEST_PEER = 100;
/** The chance that a peer's link is at a site far from home, as when an ISP buys a circuit to a large exchange. */
const REMOTE_PEERING = 0.1;
const DOCUMENTATION_NETWORKS = ['192.0.2', '198.51.100', '203.0.113'];
const HOSTS_IN_NETWORK = 253;

/** Shares `count` ingresses among transit providers, of which every site has one to three, and peers. */
export function drawNetworks(
  random: Random,
  cities: readonly City[],
  sites: readonly PlacedSite[],
  count: number,
): { providers: Neighbour[]; peers: Neighbour[] } {
  const linksAt = new Int32Array(sites.length);
  const connect = (neighbour: Neighbour, site: number, peerAsn: number, terms: Partial<Ingress>): void => {
    const { id } = sites[site];
    const peerAddress = documentationAddress(linksAt[site]++);
    neighbour.links.push({ site, ingress: { id: `${id}-as${peerAsn}`, site: id, ...terms, peerAsn, peerAddress } });
  };
  const siteNumbers = sites.map((_, site) => site);

  const wanted = Math.min(MOST_PROVIDERS_AT_SITE * sites.length, Math.max(PROVIDER_LINKS, 1.5 * sites.length));
  const providerLinks = Math.max(sites.length, Math.floor(Math.min(wanted, count / 2)));
  const providers = Array.from({ length: PROVIDERS }, (): Neighbour => {
    return { home: sites[Math.floor(random() * sites.length)], size: LARGEST_PEER, links: [] };
  });
  for (const [turn, site] of shuffled(random, siteNumbers).entries()) {
    const here = Math.ceil((providerLinks - turn) / sites.length);
    for (const [number, provider] of shuffled(random, [...providers.entries()]).slice(0, here)) {
      const cost = Number(between(random, 0.1, 1).toFixed(2));
      connect(provider, site, 64601 + number, { kind: 'provider', cost });
    }
  }

  const peers: Neighbour[] = [];
  const drawCity = weightedIndices(
    random,
    cities.map(({ weight }) => weight),
  );
  for (let left = count - providerLinks; left > 0;) {
    const size = Math.min(LARGEST_PEER, (1 - random()) ** (-1 / PARETO_SHAPE));
    const peer: Neighbour = { home: cities[drawCity()], size, links: [] };
    const remoteness = sites.map((site) => greatCircleKm(peer.home, site) + exponential(random, 500));
    const free = siteNumbers.toSorted((a, b) => remoteness[a] - remoteness[b]);
    const presence = Math.min(left, sites.length, Math.round(Math.sqrt(size) * between(random, 0.8, 2.4)));
    for (let i = 0; i < presence; i++) {
      const [site] = free.splice(random() < REMOTE_PEERING ? Math.floor(random() * free.length) : 0, 1);
      connect(peer, site, privateAsn(peers.length), { kind: 'peer', cost: 0 });
    }
    peers.push(peer);
    left -= presence;
  }
  return { providers: providers.filter(({ links }) => links.length > 0), peers };
}

/** From the ranges for private use of RFC 6996: 16 bits for the first 299 peers, and 32 bits after. */
function privateAsn(peer: number): number {
  return peer < 299 ? 64701 + peer : 4_200_000_000 + peer;
}

/** From the ranges for documentation of RFC 5737 and RFC 3849. Host 1 is left for the site's own router. */
function documentationAddress(link: number): string {
  const network = DOCUMENTATION_NETWORKS.at(Math.floor(link / HOSTS_IN_NETWORK));
  if (network !== undefined) return `${network}.${2 + (link % HOSTS_IN_NETWORK)}`;
  return `2001:db8::${(1 + (link >>> 16)).toString(16)}:${(link & 0xffff).toString(16)}`;
}
