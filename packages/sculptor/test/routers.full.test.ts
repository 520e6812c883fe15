import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { routerConfigs, type RouterKind } from '../src/export/index.js';
import { BgpLab, canMakeNamespaces, installed, PATIENCE } from './bgp-lab.js';
import { HOSTILE_NAMES } from './hostile-names.js';

const SITE = HOSTILE_NAMES.slice(3, 8).join(' ');
const namespaces = canMakeNamespaces();
const ROUTERS: [RouterKind, string[]][] = [
  ['bird', []],
  ['frr', ['zebra', 'bgpd', 'vtysh']],
  ['exabgp', ['exabgp']],
];

const link4 = (n: number) => ({ routerAddress: `192.0.2.${4 * n + 1}`, address: `192.0.2.${4 * n + 2}` });
const link6 = (n: number) => ({ routerAddress: `2001:db8:f:${n + 1}::1`, address: `2001:db8:f:${n + 1}::2` });
const deploymentOf = (ingresses) => ({ sites: [{ id: SITE }], ingresses, userGroups: [] });

async function expectRoutes(lab: BgpLab, expected: string[][]) {
  const sorted = expected.map((routes) => routes.toSorted());
  await expect.poll(() => lab.received(), PATIENCE).toEqual(sorted);
  await expect.poll(() => lab.offered(), PATIENCE).not.toContain(false);
  // Gives a route that leaks the time to arrive.
  await sleep(3000);
  await expect.poll(() => lab.received(), PATIENCE).toEqual(sorted);
}

for (const [kind, programs] of ROUTERS) {
  const needs = ['bird', 'birdc', ...programs];
  const title = `${kind} beside BIRD peers (needs ${needs.join(', ')} and network namespaces)`;
  describe.skipIf(!namespaces || !installed(...needs))(title, { timeout: 600_000 }, () => {
    it('sends each peer exactly its IPv4 or IPv6 prefixes, whatever its name', async () => {
      const asn = 4_200_000_001;
      const peers = HOSTILE_NAMES.map((_, n) => ({
        asn: n % 3 === 0 ? 4_200_000_100 + n : 64_600 + n,
        ...(n % 2 === 0 ? link4(n) : link6(n)),
      }));
      const ingresses = peers.map((peer, n) => ({
        id: HOSTILE_NAMES[n],
        site: SITE,
        peerAsn: peer.asn,
        peerAddress: peer.address,
      }));
      // The first two peers get nothing, and each of the others a set of its own.
      const gets = (n: number, prefix: number) => n >= 2 && ((n >> prefix) & 1) === 1;
      const prefixes = [0, 1, 2, 3, 4];
      const advertisement = prefixes.map((prefix) => HOSTILE_NAMES.filter((_, n) => gets(n, prefix)));
      const nextHops = ['192.0.2.253', '2001:db8:f::1'];
      const localAddresses = peers.map(({ routerAddress }, n) => `${routerAddress}/${n % 2 === 0 ? 30 : 64}`);
      const [{ text }] = routerConfigs(kind, deploymentOf(ingresses), advertisement, {
        asn,
        prefixPool: ['198.18.0.0/16', '2001:db8:100::/40'],
        sites: new Map([[SITE, { localAddresses, nextHops }]]),
      });
      const lab = new BgpLab(asn, peers);
      await lab.startRouter(kind, text);
      await expectRoutes(
        lab,
        peers.map((_, n) =>
          prefixes
            .filter((prefix) => gets(n, prefix))
            .flatMap((prefix) => [
              `198.18.${prefix}.0/24 ${asn} ${nextHops[0]}`,
              `2001:db8:10${prefix}::/48 ${asn} ${nextHops[1]}`,
            ]),
        ),
      );
      if (kind === 'bird') expect(lab.ask('router', 'show route table all')).not.toMatch(/198\.19\.|2001:db8:ee/);
    });

    it.each([
      ['IPv4', link4, ['198.18.7.0/24', '198.18.2.0/23']],
      ['IPv6', link6, ['2001:db8:107::/48', '2001:db8:200::/40']],
    ])('needs the fewest settings for a list of %s prefixes', async (_, link, prefixes) => {
      const peers = [0, 1, 2].map((n) => ({ asn: 64_600 + n, ...link(n) }));
      // Without an IPv4 address there is nothing to take a router id from.
      const routerId = link === link6 ? '192.0.2.253' : undefined;
      const localAddresses = peers.map(({ routerAddress }) => `${routerAddress}/${link === link6 ? 64 : 30}`);
      const ingresses = peers.map((peer, n) => ({
        id: `p${n}`,
        site: SITE,
        peerAsn: peer.asn,
        peerAddress: peer.address,
      }));
      const sites = new Map([[SITE, kind === 'exabgp' ? { routerId, localAddresses } : { routerId }]]);
      const [{ text }] = routerConfigs(kind, deploymentOf(ingresses), [['p0', 'p1'], ['p1']], {
        asn: 64_496,
        prefixes,
        sites,
      });
      const lab = new BgpLab(64_496, peers);
      await lab.startRouter(kind, text);
      const route = (prefix: number, n: number) => `${prefixes[prefix]} 64496 ${peers[n].routerAddress}`;
      await expectRoutes(lab, [[route(0, 0)], [route(0, 1), route(1, 1)], []]);
    });

    it('tags each prefix for an upstream, up to as many communities as a message holds', async () => {
      const upstream = { asn: 64_500, ...link4(0) };
      const ingresses = Array.from({ length: 180 }, (_, n) => ({
        id: HOSTILE_NAMES[n] ?? `p${n}`,
        site: SITE,
        peerAsn: 65_000 + n,
      }));
      const chosen = [ingresses, [], ingresses.slice(3, 5)];
      const advertisement = chosen.map((some) => some.map(({ id }) => id));
      const site = {
        upstreamAddress: upstream.address,
        localAddresses: [upstream.routerAddress],
        nextHops: ['2001:db8:f::1'],
      };
      const [{ text }] = routerConfigs(kind, deploymentOf(ingresses), advertisement, {
        asn: 64_496,
        prefixPool: ['198.18.0.0/16', '2001:db8:100::/40'],
        sites: new Map([[SITE, site]]),
        upstream: {
          asn: upstream.asn,
          multihop: 2,
          communities: ['64699:{asn}', '4200000000:1:{asn}', '64500:6000', '64500:0:4294967295'],
          withholdCommunities: ['0:{asn}'],
        },
      });
      const tags = (some) =>
        ingresses
          .flatMap((one) =>
            some.includes(one) ? [`64699:${one.peerAsn}`, `4200000000:1:${one.peerAsn}`] : `0:${one.peerAsn}`,
          )
          .concat('64500:6000', '64500:0:4294967295')
          .sort()
          .join(' ');
      const lab = new BgpLab(64_496, [upstream]);
      await lab.startRouter(kind, text);
      await expectRoutes(lab, [
        [0, 2].flatMap((prefix) => [
          `198.18.${prefix}.0/24 64496 ${upstream.routerAddress} ${tags(chosen[prefix])}`,
          `2001:db8:10${prefix}::/48 64496 2001:db8:f::1 ${tags(chosen[prefix])}`,
        ]),
      ]);
    });
  });
}
