import type { Family } from './addresses.js';
import type { Community } from './communities.js';
import { block, heading, lineIf } from './layout.js';
import { label } from './names.js';
import type { Channel, Neighbour, SiteRouter } from './site-routers.js';

/** BIRD 2. The routes have tables of their own, so they reach neither the kernel nor a protocol that is added later. */
export function birdConfig({ site, asn, routerId, origins, neighbours }: SiteRouter): string[] {
  return [
    ...heading('#', 'pathloom-bird', site),
    '',
    ...lineIf(routerId, (id) => `router id ${id};`),
    'protocol device {}',
    ...origins.flatMap(({ family, prefixes }) => [
      '',
      `${family} table ${table(family)};`,
      ...block(`protocol static ${origin(family)}`, [
        `${family} { table ${table(family)}; };`,
        ...prefixes.map((prefix) => `route ${prefix} unreachable;`),
      ]),
    ]),
    ...neighbours.flatMap((neighbour) => ['', ...protocol(neighbour, asn)]),
  ];
}

function protocol(neighbour: Neighbour, asn: number): string[] {
  return block(`protocol bgp ${neighbour.identifier}`, [
    `description "${label(neighbour.name)}";`,
    `local ${neighbour.localAddress === undefined ? '' : `${neighbour.localAddress} `}as ${asn};`,
    `neighbor ${neighbour.address} as ${neighbour.asn};`,
    ...lineIf(neighbour.multihop, (hops) => `multihop ${hops};`),
    ...neighbour.channels.flatMap((channel) => {
      const { family, nextHop } = channel;
      const hop = lineIf(nextHop, (address) => `next hop address ${address};`);
      return block(family, [`table ${table(family)};`, ...hop, 'import none;', ...exportRule(channel)], '};');
    }),
  ]);
}

function exportRule({ family, routes }: Channel): string[] {
  if (routes.length === 0) return ['export none;'];
  const rules = routes.some(({ communities }) => communities.length > 0)
    ? routes.flatMap((route) => block(`if net = ${route.prefix} then`, [...route.communities.map(add), 'accept;']))
    : [
        'if net ~ [',
        ...routes.map(({ prefix }, i) => `  ${prefix}${i < routes.length - 1 ? ',' : ''}`),
        '] then accept;',
      ];
  return block('export filter', [`if proto != "${origin(family)}" then reject;`, ...rules, 'reject;'], '};');
}

function add(community: Community): string {
  return `${community.length === 2 ? 'bgp_community' : 'bgp_large_community'}.add((${community.join(', ')}));`;
}

function table(family: Family): string {
  return `pathloom_${family}`;
}

function origin(family: Family): string {
  return `planned_${family}`;
}
