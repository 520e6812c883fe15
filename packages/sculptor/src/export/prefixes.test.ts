import { expect, it } from 'vitest';
import { assignPrefixes } from './prefixes.js';

it('cuts pools in order, and pairs the families', () => {
  expect(assignPrefixes(3, { prefixPool: ['198.18.4.0/23', '2001:DB8::/32', '192.0.2.0/24'] })).toEqual([
    { ipv4: '198.18.4.0/24', ipv6: '2001:db8::/48' },
    { ipv4: '198.18.5.0/24', ipv6: '2001:db8:1::/48' },
    { ipv4: '192.0.2.0/24', ipv6: '2001:db8:2::/48' },
  ]);
});

it('takes a list as it is', () => {
  expect(assignPrefixes(2, { prefixes: ['198.18.8.0/22', '192.0.2.0/24', '198.18.0.0/24'] })).toEqual([
    { ipv4: '198.18.8.0/22' },
    { ipv4: '192.0.2.0/24' },
  ]);
});

it.each([
  [{}, 'no prefixes'],
  [{ prefixes: ['192.0.2.0/24'], prefixPool: ['198.18.0.0/16'] }, 'both a list'],
  [{ prefixPool: ['198.18.0.0/23'] }, 'holds only 2 for IPv4. Give a /22'],
  [{ prefixPool: ['198.18.0.0/16', '2001:db8::/48'] }, 'holds only 1 for IPv6'],
  [{ prefixes: ['192.0.2.0/24'] }, 'the list holds only 1'],
  [{ prefixPool: ['192.0.2.0/25'] }, 'too small to cut a /24'],
  [{ prefixPool: ['198.18.1.0/16'] }, 'host bits set. The prefix that holds it is 198.18.0.0/16'],
  [{ prefixes: ['2001:db8::1/48'] }, 'host bits'],
  [{ prefixes: ['198.18.9.0/24', '192.0.2.0/24', '198.18.0.0/16'] }, '198.18.0.0/16 and 198.18.9.0/24 overlap'],
  [{ prefixes: ['2001:db8::/48', '2001:0db8:0::/48'] }, 'overlap'],
])('refuses %j', (space, message) => {
  expect(() => assignPrefixes(3, space)).toThrow(message);
});

it.each(['', '192.0.2.0', '192.0.2.0/33', '010.0.0.0/8', '10/8', '0.0.0.0/0', '::/0', '224.0.0.0/8', '192.0.2.0/24;'])(
  'does not take %j for a prefix',
  (text) => {
    expect(() => assignPrefixes(1, { prefixes: [text] })).toThrow('is not a unicast prefix');
  },
);
