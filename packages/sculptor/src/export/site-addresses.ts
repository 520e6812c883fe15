import { InputError } from '@pathloom/routing-model';
import {
  type Address,
  contains,
  type Family,
  FAMILY_NAMES,
  formatAddress,
  hostAddress,
  parseAddress,
} from './addresses.js';
import { quoted } from './names.js';
import type { SiteSettings } from './settings.js';

/** A site's settings, checked and in canonical form. */
export interface SiteAddresses {
  routerId?: string;
  nextHops: Partial<Record<Family, string>>;
  localAddressFor: (peer: Address) => string | undefined;
}

export function siteAddresses(site: string, settings: SiteSettings): SiteAddresses {
  const where = `of site ${quoted([site])}`;
  const locals = (settings.localAddresses ?? []).map((text) =>
    hostAddress(text, `a local address ${where}`, { subnet: true }),
  );
  const hops = (settings.nextHops ?? []).map((text) => hostAddress(text, `a next hop ${where}`));
  const general = locals.filter(({ length }) => length === undefined);
  requireOnePerFamily(hops, `next hop ${where}`, 'Give one.');
  requireOnePerFamily(general, `local address ${where}`, "Add each one's subnet length, as in 192.0.2.1/30.");

  const id = settings.routerId === undefined ? locals.find(isIpv4) : parseRouterId(settings.routerId, where);
  const narrowestFirst = locals.toSorted((a, b) => (b.length ?? -1) - (a.length ?? -1));
  return {
    routerId: id && formatAddress(id),
    nextHops: Object.fromEntries(hops.map((hop) => [hop.family, formatAddress(hop)])),
    localAddressFor(peer) {
      const local = narrowestFirst.find((address) => contains({ ...address, length: address.length ?? 0 }, peer));
      if (local?.value === peer.value) {
        throw new InputError({
          problem: `the local address ${formatAddress(peer)} ${where} is also a peer's`,
          advice: "Give the address of the site's own router.",
        });
      }
      return local && formatAddress(local);
    },
  };
}

function parseRouterId(text: string, where: string): Address {
  const id = parseAddress(text);
  if (id && isIpv4(id) && id.length === undefined && id.value !== 0n) return id;
  throw new InputError({
    problem: `the router id ${where} is ${quoted([text])}`,
    advice: 'Write it as an IPv4 address other than 0.0.0.0, also on a router that has only IPv6.',
  });
}

function requireOnePerFamily(addresses: Address[], what: string, advice: string): void {
  const second = addresses.find(({ family }, index) => addresses.findIndex((one) => one.family === family) < index);
  if (second)
    throw new InputError({ problem: `there is more than one ${FAMILY_NAMES[second.family]} ${what}`, advice });
}

function isIpv4({ family }: Address): boolean {
  return family === 'ipv4';
}
