import { type Ingress, InputError } from '@pathloom/routing-model';
import { type Address, formatAddress, isHost, parseAddress } from './addresses.js';
import { quoted } from './names.js';

const FILE = 'ingresses.csv';
/** AS_TRANS, and the last number of each width (RFC 6793, RFC 7300). */
const RESERVED = [23456, 0xffff, 0xffffffff];
const ASN_ADVICE = 'Give a whole number from 1 to 4294967294, other than the reserved 23456 and 65535.';

/** Throws unless a network can have this AS number. `what` names it in the message. */
export function checkAsn(asn: number, what: string): void {
  if (!isAsn(asn)) throw new InputError({ problem: `${what} is ${asn}`, advice: ASN_ADVICE });
}

/** Throws for all the ingresses that lack what is needed, so that the file can be put right in one go. */
export function requirePeers(ingresses: Ingress[], needed: { address: boolean }): void {
  const gaps = [
    ['peer_asn', ingresses.filter(({ peerAsn }) => peerAsn === undefined)] as const,
    ['peer_address', ingresses.filter(({ peerAddress }) => needed.address && !peerAddress?.trim())] as const,
  ].filter(([, lacking]) => lacking.length > 0);
  if (gaps.length === 0) return;
  throw new InputError({
    file: FILE,
    problem: gaps.map(([column, lacking]) => `no ${column} for ${quoted(lacking.map(({ id }) => id))}`).join('; '),
    advice: `Fill in ${gaps.map(([column]) => column).join(' and ')} for every ingress, also for those that get no prefix.`,
  });
}

/** The peer's AS number, which must be another network's. */
export function asnOf({ id, peerAsn = 0 }: Ingress, localAsn: number): number {
  if (isAsn(peerAsn) && peerAsn !== localAsn) return peerAsn;
  throw new InputError({
    file: FILE,
    problem: `the peer_asn of ${quoted([id])} is ${peerAsn}`,
    advice: peerAsn === localAsn ? "That is the local AS number; give the peer's." : ASN_ADVICE,
  });
}

/** The addresses of one site's peers, which must all differ. */
export function addressesOf(ingresses: Ingress[]): Address[] {
  const owners = new Map<string, string>();
  return ingresses.map(({ id, peerAddress = '' }) => {
    const address = parseAddress(peerAddress);
    if (!address || address.length !== undefined || !isHost(address)) {
      throw new InputError({
        file: FILE,
        problem: `the peer_address of ${quoted([id])} is ${quoted([peerAddress])}`,
        advice:
          'Give a unicast address such as 192.0.2.1 or 2001:db8::1; loopback and IPv6 link-local ones do not serve.',
      });
    }
    const text = formatAddress(address);
    const owner = owners.get(text);
    if (owner !== undefined) {
      throw new InputError({
        file: FILE,
        problem: `${quoted([owner, id])} are at one site and have the same peer_address, ${text}`,
        advice: 'Give each its own, or make them one ingress.',
      });
    }
    owners.set(text, id);
    return address;
  });
}

function isAsn(asn: number): boolean {
  return Number.isInteger(asn) && asn >= 1 && asn <= 0xffffffff && !RESERVED.includes(asn);
}
