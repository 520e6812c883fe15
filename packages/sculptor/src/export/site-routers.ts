import { type Advertisement, type Deployment, type Ingress, InputError } from '@pathloom/routing-model';
import { type Address, type Family, FAMILY_NAMES, formatAddress, hostAddress } from './addresses.js';
import { type Community, communityMaker } from './communities.js';
import { identifiers, quoted } from './names.js';
import { addressesOf, asnOf, checkAsn, requirePeers } from './peers.js';
import { type AssignedPrefix, assignPrefixes } from './prefixes.js';
import type { RouterSettings, UpstreamSettings } from './settings.js';
import { type SiteAddresses, siteAddresses } from './site-addresses.js';

/** What one site's router does, in no router's language. Only `site` and a neighbour's `name` are unchecked text. */
export interface SiteRouter {
  site: string;
  identifier: string;
  asn: number;
  routerId?: string;
  /** The prefixes that some neighbour gets, for each family that some neighbour speaks. */
  origins: { family: Family; prefixes: string[] }[];
  neighbours: Neighbour[];
}

export interface Neighbour {
  name: string;
  identifier: string;
  asn: number;
  address: string;
  localAddress?: string;
  multihop?: number;
  channels: Channel[];
}

/** What a neighbour gets of one address family. */
export interface Channel {
  family: Family;
  nextHop?: string;
  routes: { index: number; prefix: string; communities: Community[] }[];
}

/** A neighbour, with the planned prefixes that it gets and their communities. */
interface Peering extends Pick<Neighbour, 'name' | 'asn' | 'multihop'> {
  address: Address;
  planned: { index: number; communities: Community[] }[];
}

type Peerings = (site: string, ingresses: Ingress[]) => Peering[];

const FAMILIES: Family[] = ['ipv4', 'ipv6'];

/** Checks everything, and works out who gets what at each site that has an ingress. */
export function siteRouters(
  deployment: Deployment,
  advertisement: Advertisement,
  settings: RouterSettings,
): SiteRouter[] {
  const { asn, upstream, sites } = settings;
  checkAsn(asn, 'the local AS number');
  const bySite = new Map(deployment.sites.map(({ id }): [string, Ingress[]] => [id, []]));
  requireKnown(
    deployment.ingresses.map(({ site }) => site),
    bySite,
    'ingresses are at sites',
  );
  requireKnown([...(sites?.keys() ?? [])], bySite, 'there are settings for sites');
  requireKnown(advertisement.flat(), new Set(deployment.ingresses.map(({ id }) => id)), 'the plan uses ingresses');
  requirePeers(deployment.ingresses, { address: !upstream });
  for (const ingress of deployment.ingresses) bySite.get(ingress.site)?.push(ingress);

  const prefixes = assignPrefixes(advertisement.length, settings);
  const over = advertisement.map((ids) => new Set(ids));
  const peeringsAt = upstream ? throughUpstream(over, settings, upstream) : direct(over, settings);
  const siteNames = identifiers([...bySite.keys()]);
  return [...bySite].flatMap(([site, ingresses], position) => {
    if (ingresses.length === 0) return [];
    const addresses = siteAddresses(site, sites?.get(site) ?? {});
    const peerings = peeringsAt(site, ingresses);
    const names = identifiers(peerings.map(({ name }) => name));
    const neighbours = peerings.map((peering, index) => ({
      name: peering.name,
      // The first word keeps it from being a keyword or starting with a digit.
      identifier: `peer_${names[index]}`,
      asn: peering.asn,
      address: formatAddress(peering.address),
      localAddress: addresses.localAddressFor(peering.address),
      multihop: peering.multihop,
      channels: channelsOf(site, peering, prefixes, addresses),
    }));
    const { routerId } = addresses;
    return { site, identifier: siteNames[position], asn, routerId, origins: originsOf(neighbours), neighbours };
  });
}

function direct(over: Set<string>[], { asn, sites }: RouterSettings): Peerings {
  return (site, ingresses) => {
    if (sites?.get(site)?.upstreamAddress !== undefined) {
      throw new InputError({
        problem: `site ${quoted([site])} has an upstream address, but there is no upstream`,
        advice: "Give the provider's AS number and communities too.",
      });
    }
    const addresses = addressesOf(ingresses);
    return ingresses.map((ingress, position) => ({
      name: ingress.id,
      asn: asnOf(ingress, asn),
      address: addresses[position],
      planned: over.flatMap((ids, index) => (ids.has(ingress.id) ? [{ index, communities: [] }] : [])),
    }));
  };
}

function throughUpstream(over: Set<string>[], settings: RouterSettings, upstream: UpstreamSettings): Peerings {
  const { asn, multihop } = upstream;
  checkAsn(asn, 'the upstream AS number');
  if (asn === settings.asn) {
    throw new InputError({
      problem: `the upstream AS number is the local one, ${asn}`,
      advice: "Give the provider's.",
    });
  }
  if (multihop !== undefined && !(Number.isInteger(multihop) && multihop >= 2 && multihop <= 255)) {
    throw new InputError({ problem: `multihop is ${multihop}`, advice: 'Give a number of hops from 2 to 255.' });
  }
  const communitiesFor = communityMaker(upstream);
  return (site, ingresses) => {
    const text = settings.sites?.get(site)?.upstreamAddress;
    if (text === undefined) {
      throw new InputError({
        problem: `site ${quoted([site])} has no upstream address`,
        advice: "Give the address of the provider's router there.",
      });
    }
    const peers = ingresses.map((ingress) => ({ id: ingress.id, peerAsn: asnOf(ingress, settings.asn) }));
    const planned = over.flatMap((ids, index) => {
      const [chosen, others] = [peers.filter(({ id }) => ids.has(id)), peers.filter(({ id }) => !ids.has(id))];
      return chosen.length === 0 ? [] : [{ index, communities: communitiesFor(chosen, others) }];
    });
    const address = hostAddress(text, `the upstream address of site ${quoted([site])}`);
    return [{ name: 'upstream', asn, multihop, address, planned }];
  };
}

/** The families depend on the settings alone, as a BGP session is reset when they change. */
function channelsOf(
  site: string,
  peering: Peering,
  prefixes: AssignedPrefix[],
  { nextHops }: SiteAddresses,
): Channel[] {
  return FAMILIES.flatMap((family) => {
    const routes = peering.planned.flatMap((route) => {
      const prefix = prefixes[route.index][family];
      return prefix === undefined ? [] : [{ ...route, prefix }];
    });
    const nextHop = nextHops[family];
    if (family === peering.address.family || nextHop !== undefined) return [{ family, nextHop, routes }];
    if (routes.length === 0) return [];
    const name = FAMILY_NAMES[family];
    throw new InputError({
      problem: `${quoted([peering.name])} gets ${name} prefixes, but its address is ${formatAddress(peering.address)}`,
      advice: `Give site ${quoted([site])} an ${name} next hop, or give the peer's ${name} address.`,
    });
  });
}

function originsOf(neighbours: Neighbour[]): SiteRouter['origins'] {
  return FAMILIES.flatMap((family) => {
    const channels = neighbours.flatMap((one) => one.channels).filter((channel) => channel.family === family);
    const routes = channels.flatMap((channel) => channel.routes).sort((a, b) => a.index - b.index);
    return channels.length === 0 ? [] : [{ family, prefixes: [...new Set(routes.map(({ prefix }) => prefix))] }];
  });
}

function requireKnown(names: string[], known: { has(name: string): boolean }, subject: string): void {
  const unknown = [...new Set(names.filter((name) => !known.has(name)))];
  if (unknown.length === 0) return;
  throw new InputError({
    problem: `${subject} that the deployment does not have: ${quoted(unknown)}`,
    advice: 'Spell the names as the deployment does.',
  });
}
