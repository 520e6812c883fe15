import { InputError } from '@pathloom/routing-model';
import ipaddr from 'ipaddr.js';
import { quoted } from './names.js';

export type Family = 'ipv4' | 'ipv6';

export const FAMILY_NAMES = { ipv4: 'IPv4', ipv6: 'IPv6' } as const;
export const BITS = { ipv4: 32, ipv6: 128 } as const;

/** An address, with the length that followed it if there was one. */
export interface Address {
  family: Family;
  value: bigint;
  length?: number;
}

/** Reads `address` or `address/length`. IPv4 must be four decimal parts, as `10.1` and `010.0.0.1` are ambiguous. */
export function parseAddress(text: string): Address | undefined {
  const parts = /^([\da-f:.]+)(?:\/(\d{1,3}))?$/i.exec(text.trim());
  if (!parts) return undefined;
  if (!ipaddr.IPv4.isValidFourPartDecimal(parts[1]) && !ipaddr.IPv6.isValid(parts[1])) return undefined;
  const parsed = ipaddr.parse(parts[1]);
  const family = parsed.kind();
  const value = parsed.toByteArray().reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  const length = parts.at(2) === undefined ? undefined : Number(parts[2]);
  return length !== undefined && length > BITS[family] ? undefined : { family, value, length };
}

/** The canonical text of an address, without its length. */
export function formatAddress(address: Address): string {
  return toIp(address).toString();
}

/** Whether a router can have this address and use it without naming an interface. */
export function isHost(address: Address): boolean {
  const ip = toIp(address);
  // Some providers' routers have IPv4 link-local addresses, which need no interface.
  if (ip.range() === 'linkLocal') return address.family === 'ipv4';
  return !['unspecified', 'broadcast', 'multicast', 'loopback', 'ipv4Mapped'].includes(ip.range());
}

/** Reads a router's address, or throws. `what` names it in the message. */
export function hostAddress(text: string, what: string, { subnet = false } = {}): Address {
  const address = parseAddress(text);
  if (address && isHost(address) && (subnet || address.length === undefined)) return address;
  throw new InputError({
    problem: `${what} is ${quoted([text])}`,
    advice: 'Give a unicast address such as 192.0.2.1 or 2001:db8::1; loopback and IPv6 link-local ones do not serve.',
  });
}

/** The first address of the subnet. */
export function networkOf({ family, value, length = BITS[family] }: Address): bigint {
  const hostBits = BigInt(BITS[family] - length);
  return (value >> hostBits) << hostBits;
}

export function contains(subnet: Address, { family, value }: Address): boolean {
  return subnet.family === family && networkOf({ ...subnet, value }) === networkOf(subnet);
}

function toIp({ family, value }: Address): ipaddr.IPv4 | ipaddr.IPv6 {
  const length = BITS[family] / 8;
  return ipaddr.fromByteArray(Array.from({ length }, (_, i) => Number((value >> BigInt(8 * (length - 1 - i))) & 255n)));
}
