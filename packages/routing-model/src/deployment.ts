/** A place where a service runs and meets other networks. */
export interface Site {
  id: string;
  /** Default: no limit. */
  capacityMbps?: number;
  /** What serving traffic here costs, for each Mbit/s, in any unit. */
  cost?: number;
  /** The latency of the way back, where it differs between sites. */
  egressMs?: number;
  latitude?: number;
  longitude?: number;
}

/** A link at a site, over which traffic comes in from a peer or a transit provider. */
export interface Ingress {
  id: string;
  site: string;
  /** Default: no limit. One of capacity 0 is down. */
  capacityMbps?: number;
  kind?: 'peer' | 'provider';
  /** What transit costs on it, for each Mbit/s, in any unit. */
  cost?: number;
  peerAsn?: number;
  peerAddress?: string;
}

/** Users whose traffic takes the same routes. */
export interface UserGroup {
  id: string;
  rateMbps: number;
  /** The ingresses that it can reach, each once, and in step with them its latency through each. */
  ingresses: string[];
  latenciesMs: number[];
  trafficClass?: string;
  utcOffsetHours?: number;
}

/** A service with its sites, links and users. */
export interface Deployment {
  sites: Site[];
  ingresses: Ingress[];
  userGroups: UserGroup[];
}

/** For each prefix, counted from 0, the ingresses that it is advertised over. */
export type Advertisement = string[][];

/** By user group: all the ingresses that it can reach, the one that its BGP prefers most first. */
export type Preferences = Map<string, string[]>;

/** What an advertisement was seen to do. */
export interface Measurement {
  advertisement: Advertisement;
  /** By prefix, then by user group in the deployment's order: the ingress that it came in on, or null if none was seen. */
  routes: (string | null)[][];
}
