import { describe, expect, it } from 'vitest';
import { HOSTILE_NAMES } from '../../test/hostile-names.js';
import { routerConfigs } from './router-configs.js';

const ROUTERS = ['bird', 'frr', 'exabgp'] as const;
const INGRESSES = [
  { id: 'a', site: 'ams', peerAsn: 64601, peerAddress: '192.0.2.2' },
  { id: 'b', site: 'ams', peerAsn: 64602, peerAddress: '192.0.2.6' },
  { id: 'c', site: 'ams', peerAsn: 64603, peerAddress: '192.0.2.10' },
];
const BASE = { asn: 64496, prefixPool: ['198.18.0.0/16'] };
const at = (site) => ({ sites: new Map([['ams', site]]) });
const through = (upstream) => ({
  ...at({ upstreamAddress: '192.0.2.99', localAddresses: ['192.0.2.1'] }),
  upstream: { asn: 64500, communities: ['64699:{asn}'], ...upstream },
});

function text(router, settings = {}, changeToB = {}, advertisement = [['a', 'b'], ['a'], []]) {
  const ingresses = INGRESSES.map((one) => (one.id === 'b' ? { ...one, ...changeToB } : one));
  const deployment = { sites: [{ id: 'ams' }, { id: 'empty' }], ingresses, userGroups: [] };
  const configs = routerConfigs(router, deployment, advertisement, { ...BASE, ...settings });
  expect(configs.map(({ fileName }) => fileName)).toEqual(['ams.conf']);
  return configs[0].text;
}

const prefixesIn = (part: string) => part.match(/198\.18\.\d+\.0\/24/g) ?? [];

describe('a session for each peer', () => {
  it.each([
    ['bird', /^protocol bgp /m],
    ['exabgp', /^neighbor /m],
  ])('lists only the planned prefixes in %s', (router, opening) => {
    const blocks = text(router, at({ localAddresses: ['192.0.2.1'] })).split(opening);
    expect(blocks.slice(1).map(prefixesIn)).toEqual([['198.18.0.0/24', '198.18.1.0/24'], ['198.18.0.0/24'], []]);
  });

  it('denies imports, and exports to a peer that gets nothing', () => {
    expect(text('bird').match(/(import|export) none/g)).toEqual([
      'import none',
      'import none',
      'import none',
      'export none',
    ]);
    expect(text('frr')).toContain('route-map pathloom_nothing deny 1\n');
    expect(text('frr').match(/\S+ route-map \S+ out/g)).toEqual([
      '192.0.2.2 route-map peer_a_ipv4 out',
      '192.0.2.6 route-map peer_b_ipv4 out',
      '192.0.2.10 route-map pathloom_nothing out',
    ]);
    expect(text('frr').match(/route-map pathloom_nothing in/g)).toHaveLength(3);
  });

  it("takes the local address in the peer's subnet, and else the one without a length", () => {
    const config = text('bird', at({ localAddresses: ['203.0.113.1', '192.0.2.5/30'] }));
    expect(config.match(/(?<=local )\S+/g)).toEqual(['203.0.113.1', '192.0.2.5', '203.0.113.1']);
    expect(config).toContain('router id 203.0.113.1;');
  });

  it.each(ROUTERS)('stamps %s files, which no name can add a line or a mark to', (router) => {
    const make = (name: string) => {
      const deployment = {
        sites: [{ id: name }],
        ingresses: [{ ...INGRESSES[0], id: name, site: name }],
        userGroups: [],
      };
      const sites = new Map([[name, { localAddresses: ['192.0.2.1'] }]]);
      return routerConfigs(router, deployment, [[name]], { ...BASE, sites })[0];
    };
    const marks = (config: string) => config.replace(/[\w .:/@+-]/g, '');
    expect(make('plain').text).toMatch(new RegExp(`^[#!] format: pathloom-${router}, version: 1\n`));
    for (const name of [...HOSTILE_NAMES, '', '__proto__']) {
      expect(marks(make(name).text)).toBe(marks(make('plain').text));
      expect(make(name).fileName).toMatch(/^\w{1,45}\.conf$/);
    }
  });

  it.each([
    [{ peerAsn: undefined, peerAddress: undefined }, 'ingresses.csv: no peer_asn for "b"; no peer_address for "b"'],
    [{ peerAsn: 64496 }, 'That is the local AS number'],
    [{ peerAsn: 23456 }, 'the peer_asn of "b" is 23456'],
    [{ peerAddress: '192.0.2.6 as 1; }' }, 'the peer_address of "b"'],
    [{ peerAddress: 'fe80::1%eth0' }, 'link-local'],
    [{ peerAddress: '192.0.2.2' }, '"a", "b" are at one site and have the same peer_address'],
    [{ peerAddress: '2001:db8::2' }, 'Give site "ams" an IPv4 next hop'],
    [{ site: 'lhr' }, 'sites that the deployment does not have: "lhr"'],
    [{ id: 'renamed' }, 'the plan uses ingresses that the deployment does not have: "b"'],
  ])('refuses an ingress with %j', (change, message) => {
    expect(() => text('bird', {}, change)).toThrow(message);
  });

  it.each([
    [{ asn: 2 ** 32 }, 'the local AS number is 4294967296'],
    [{ sites: new Map([['amz', {}]]) }, 'settings for sites that the deployment does not have: "amz"'],
    [at({ routerId: '2001:db8::1' }), 'the router id of site "ams"'],
    [at({ localAddresses: ['192.0.2.1', '192.0.2.5'] }), 'more than one IPv4 local address'],
    [at({ localAddresses: ['192.0.2.2'] }), "is also a peer's"],
    [at({ nextHops: ['self;'] }), 'a next hop of site "ams"'],
    [at({ upstreamAddress: '192.0.2.99' }), 'there is no upstream'],
    [{}, 'ExaBGP needs a local address at site "ams"'],
  ])('refuses bad settings (%#)', (settings, message) => {
    expect(() => text('exabgp', settings)).toThrow(message);
  });
});

describe('communities for an upstream', () => {
  it('fills the templates for each prefix, and needs no peer addresses', () => {
    const settings = through({ communities: ['64699:{asn}', '64500:1:2'], withholdCommunities: ['0:{asn}'] });
    expect(text('exabgp', settings, { peerAddress: undefined }).match(/(neighbor|route) .*/g)).toEqual([
      'neighbor 192.0.2.99 {',
      'route 198.18.0.0/24 next-hop 192.0.2.1 community [ 64699:64601 64699:64602 0:64603 ] large-community [ 64500:1:2 ];',
      'route 198.18.1.0/24 next-hop 192.0.2.1 community [ 64699:64601 0:64602 0:64603 ] large-community [ 64500:1:2 ];',
    ]);
  });

  it('fits a 32-bit AS number only in a large community', () => {
    const wide = { peerAsn: 4_200_000_000 };
    expect(() => text('bird', through({}), wide)).toThrow('64699:{asn} cannot hold the 32-bit AS number of "b"');
    expect(text('bird', through({ communities: ['64500:1:{asn}'] }), wide)).toContain('add((64500, 1, 4200000000));');
  });

  it('refuses to tell apart two links to one network', () => {
    expect(() => text('bird', through({}), { peerAsn: 64601 })).toThrow('"a", "b" are both AS 64601');
  });

  it.each([
    [{ communities: ['64500:1'] }, 'none selects peers'],
    [{ communities: ['65536:{asn}'] }, 'is not a community'],
    [{ communities: ['1:{asn}); accept'] }, 'is not a community'],
    [{ communities: Array.from({ length: 125 }, (_, n) => `1:${n}:{asn}`) }, 'needs 250 communities'],
    [{ asn: 64496 }, 'is the local one'],
    [{ multihop: 256 }, 'multihop is 256'],
  ])('refuses a bad upstream (%#)', (upstream, message) => {
    expect(() => text('bird', through(upstream))).toThrow(message);
  });
});
