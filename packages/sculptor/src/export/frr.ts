import type { Family } from './addresses.js';
import { byKind, type Community } from './communities.js';
import { heading, lineIf } from './layout.js';
import { label } from './names.js';
import type { Channel, Neighbour, SiteRouter } from './site-routers.js';

const NOTHING = 'pathloom_nothing';
const IP = { ipv4: 'ip', ipv6: 'ipv6' } as const;
/** FRR limits the words and the bytes of a command. */
const COMMUNITIES_PER_LINE = 25;

/** FRR. Policy comes first, so that no neighbour is ever without its route maps while the file is applied. */
export function frrConfig({ site, asn, routerId, origins, neighbours }: SiteRouter): string[] {
  return [
    ...heading('!', 'pathloom-frr', site),
    '!',
    `route-map ${NOTHING} deny 1`,
    'exit',
    ...neighbours.flatMap((neighbour) => neighbour.channels.flatMap((channel) => policy(neighbour, channel))),
    '!',
    `router bgp ${asn}`,
    ...lineIf(routerId, (id) => ` bgp router-id ${id}`),
    ' no bgp default ipv4-unicast',
    ' no bgp network import-check',
    ...neighbours.flatMap(session),
    ...origins.flatMap(({ family, prefixes }) => [
      ' !',
      ` address-family ${family} unicast`,
      ...prefixes.map((prefix) => `  network ${prefix}`),
      ...neighbours.flatMap((neighbour) => activation(neighbour, family)),
      ' exit-address-family',
    ]),
    'exit',
  ];
}

function session({ name, address, asn, localAddress, multihop }: Neighbour): string[] {
  return [
    `remote-as ${asn}`,
    `description ${label(name)}`,
    ...lineIf(localAddress, (source) => `update-source ${source}`),
    ...lineIf(multihop, (hops) => `ebgp-multihop ${hops}`),
  ].map((setting) => ` neighbor ${address} ${setting}`);
}

function activation(neighbour: Neighbour, family: Family): string[] {
  const channel = neighbour.channels.find((one) => one.family === family);
  if (!channel) return [];
  const out = channel.routes.length === 0 ? NOTHING : mapName(neighbour, family);
  return [`route-map ${NOTHING} in`, `route-map ${out} out`, 'activate'].map(
    (setting) => `  neighbor ${neighbour.address} ${setting}`,
  );
}

/** Prefix lists and the outbound route map, which denies what no entry matches. */
function policy(neighbour: Neighbour, { family, nextHop, routes }: Channel): string[] {
  if (routes.length === 0) return [];
  const map = mapName(neighbour, family);
  const lists = routes.some(({ communities }) => communities.length > 0)
    ? routes.map((route) => ({ list: `${map}_${route.index}`, members: [route], communities: route.communities }))
    : [{ list: map, members: routes, communities: [] }];
  const hop = lineIf(
    nextHop,
    (address) => ` set ${IP[family]} next-hop ${family === 'ipv6' ? 'global ' : ''}${address}`,
  );
  const entries = lists.flatMap(({ list, communities }) =>
    communityEntries(communities).map((lines) => [
      ` match ${IP[family]} address prefix-list ${list}`,
      ...hop,
      ...lines,
    ]),
  );
  return [
    '!',
    ...lists.flatMap(({ list, members }) =>
      members.map(({ index, prefix }) => `${IP[family]} prefix-list ${list} seq ${index + 1} permit ${prefix}`),
    ),
    ...entries.flatMap((lines, index) => [`route-map ${map} permit ${index + 1}`, ...lines, 'exit']),
  ];
}

/** The lines of one or more route map entries, each of which adds some communities and passes on to the next. */
function communityEntries(communities: Community[]): string[][] {
  const length = Math.max(1, Math.ceil(communities.length / COMMUNITIES_PER_LINE));
  return Array.from({ length }, (_, index) => {
    const { standard, large } = byKind(
      communities.slice(index * COMMUNITIES_PER_LINE, (index + 1) * COMMUNITIES_PER_LINE),
    );
    return [
      ...(standard.length > 0 ? [` set community ${standard.join(' ')} additive`] : []),
      ...(large.length > 0 ? [` set large-community ${large.join(' ')} additive`] : []),
      ...(index < length - 1 ? [' on-match next'] : []),
    ];
  });
}

function mapName({ identifier }: Neighbour, family: Family): string {
  return `${identifier}_${family}`;
}
