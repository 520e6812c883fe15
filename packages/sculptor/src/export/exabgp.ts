import { InputError } from '@pathloom/routing-model';
import { byKind } from './communities.js';
import { block, heading, lineIf } from './layout.js';
import { label, quoted } from './names.js';
import type { Channel, SiteRouter } from './site-routers.js';

/** ExaBGP 4. It passes no route on, so a neighbour gets only the static ones in its own block. */
export function exabgpConfig({ site, asn, routerId, neighbours }: SiteRouter): string[] {
  const sessions = neighbours.flatMap(({ name, address, localAddress, multihop, channels, asn: peerAsn }) => {
    if (localAddress === undefined) {
      throw new InputError({
        problem: `ExaBGP needs a local address at site ${quoted([site])} from which to reach ${address}`,
        advice: 'Give the site one of the same family, or leave ExaBGP out.',
      });
    }
    if (routerId === undefined) {
      throw new InputError({
        problem: `ExaBGP needs a router id at site ${quoted([site])}, which has no IPv4 local address to use as one`,
        advice: 'Give the site a router id.',
      });
    }
    const routes = channels.flatMap((channel) => staticRoutes(channel, localAddress));
    const lines = [
      `description "${label(name)}";`,
      `router-id ${routerId};`,
      `local-address ${localAddress};`,
      `local-as ${asn};`,
      `peer-as ${peerAsn};`,
      ...lineIf(multihop, (hops) => `outgoing-ttl ${hops};`),
      'adj-rib-in false;',
      ...block(
        'family',
        channels.map(({ family }) => `${family} unicast;`),
      ),
      ...(routes.length > 0 ? block('static', routes) : []),
    ];
    return ['', ...block(`neighbor ${address}`, lines)];
  });
  return [...heading('#', 'pathloom-exabgp', site), ...sessions];
}

function staticRoutes({ nextHop, routes }: Channel, localAddress: string): string[] {
  const list = (attribute: string, values: string[]): string =>
    values.length > 0 ? ` ${attribute} [ ${values.join(' ')} ]` : '';
  return routes.map(({ prefix, communities }) => {
    const { standard, large } = byKind(communities);
    return `route ${prefix} next-hop ${nextHop ?? localAddress}${list('community', standard)}${list('large-community', large)};`;
  });
}
