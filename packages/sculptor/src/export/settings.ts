import type { AddressSpace } from './prefixes.js';

/** What a router's configuration needs besides the deployment and the advertisement. */
export interface RouterSettings extends AddressSpace {
  /** The local AS number, of 16 or 32 bits. */
  asn: number;
  /** By site id. */
  sites?: ReadonlyMap<string, SiteSettings>;
  /** Advertise through one transit provider, and select its peers with communities. */
  upstream?: UpstreamSettings;
}

/** The addresses of one site's router. */
export interface SiteSettings {
  /** Default: the first IPv4 local address. Without one, BIRD and FRR take an interface's. */
  routerId?: string;
  /**
   * Where BGP sessions start. One with a length (`192.0.2.1/30`) serves the peers in its subnet, and one without serves
   * the others of its family. ExaBGP needs them; BIRD and FRR default to the address of the peer's interface.
   */
  localAddresses?: readonly string[];
  /** At most one for each family. Default: the local address, which serves only for prefixes of its own family. */
  nextHops?: readonly string[];
  /** The transit provider's router, with `upstream`. */
  upstreamAddress?: string;
}

/** A transit provider, whose peers are the deployment's ingresses. */
export interface UpstreamSettings {
  asn: number;
  /**
   * Standard (`64600:0`) or large (`64500:1:0`) communities for every route. One with `{asn}` for a part is repeated
   * for each peer that should get the prefix.
   */
  communities?: readonly string[];
  /** The same, but `{asn}` stands for each peer at the site that should not get the prefix. */
  withholdCommunities?: readonly string[];
  /** The most hops to the provider's router. Default: it is on a connected subnet. */
  multihop?: number;
}
