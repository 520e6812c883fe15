import type { Ingress } from '@pathloom/routing-model';
import { quote, type Source } from '../text/source.js';

const OCTET = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Reads whether an ingress leads to a peer or a transit provider. */
export function readKind(source: Source, cell: string, line: number): Ingress['kind'] {
  if (/^(?:(?:private |public )?peer(?:ing)?|ixp?|pni)$/i.test(cell)) return 'peer';
  if (/^(?:(?:transit )?provider|(?:ip )?transit|upstream)$/i.test(cell)) return 'provider';
  throw source.error(`${quote(cell)} is not a kind of ingress`, 'Write peer or provider.', line);
}

/** Reads an AS number such as `64500`, `AS64500` or, in asdot, `1.10`. */
export function readAsn(source: Source, cell: string, line: number): number {
  const match = /^(?:ASN?\s*)?(?:(\d+)(\.0+)?|(\d+)\.(\d+))$/i.exec(cell);
  if (match?.at(2) !== undefined) {
    const message = `${quote(cell)} was read as AS${match[1]}, and not as asdot. Write AS numbers as whole numbers.`;
    source.warn('guessed-asn', message, line);
  }
  const [whole, high, low] = [1, 3, 4].map((group) => Number(match?.at(group)));
  const asn = low < 2 ** 16 ? high * 2 ** 16 + low : whole;
  if (asn >= 1 && asn < 2 ** 32) return asn;
  throw source.error(`${quote(cell)} is not an AS number`, 'Give one from 1 to 4294967295, such as AS64500.', line);
}

/** Reads an IPv4 or IPv6 address, and drops the length of its subnet. */
export function readAddress(source: Source, cell: string, line: number): string {
  const address = cell.replace(/\/\d{1,3}$/, '');
  const octets = address.split('.');
  if (octets.length === 4 && octets.every((octet) => OCTET.test(octet))) return address;
  if (/^[\da-f:.]+$/i.test(address) && URL.canParse(`http://[${address}]`)) return address;
  throw source.error(`${quote(cell)} is not an IP address`, 'Write it like 192.0.2.1 or 2001:db8::1.', line);
}
