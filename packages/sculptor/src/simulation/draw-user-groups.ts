import { type Coordinates, fibreDelayMs, greatCircleKm, type Random, type UserGroup } from '@pathloom/routing-model';
import type { City } from './cities.js';
import type { Neighbour } from './draw-networks.js';
import type { PlacedSite } from './draw-sites.js';
import { between, exponential, weightedIndices } from './draws.js';

/** How far a group lies from the centre of its city, at most. */
const SCATTER_DEGREES = 1.5;
/** How far the customers of the smallest peer spread. Larger peers reach further. */
const CONE_KM = 400;
/** The mean number of peers that a group is drawn for, beyond its first. */
const FURTHER_PEERS = 1.8;
/** The chance that a network hauls a group's traffic through its own centre, wherever that is bound. */
const DETOUR = 0.2;
/**
 * The mean latency that a network adds for a group, and that one link adds to that. These set how much the paths to
 * one site differ, and are fitted so that one prefix for each site loses about 6 ms, as it does on measured latencies.
 */
const NETWORK_MS = 14;
const LINK_MS = 6;

/** Places user groups around cities, with a latency through every provider link and every link of a few peers. */
export function drawUserGroups(
  random: Random,
  world: { cities: readonly City[]; sites: readonly PlacedSite[]; providers: Neighbour[]; peers: Neighbour[] },
  count: number,
): UserGroup[] {
  const { cities, sites, providers, peers } = world;
  const drawCity = weightedIndices(
    random,
    cities.map(({ weight }) => weight),
  );
  const drawPeerOf = cities.map((city) =>
    weightedIndices(
      random,
      peers.map((peer) => pull(peer, city)),
    ),
  );
  const kmFromHome = new Map(
    [...providers, ...peers].map((network) => [
      network,
      network.links.map(({ site }) => greatCircleKm(network.home, sites[site])),
    ]),
  );
  const groupsIn = new Int32Array(cities.length);

  return Array.from({ length: count }, () => {
    const city = drawCity();
    const { name, latitude, longitude, utcOffsetHours } = cities[city];
    const place = {
      latitude: latitude + between(random, -SCATTER_DEGREES, SCATTER_DEGREES),
      longitude: longitude + between(random, -SCATTER_DEGREES, SCATTER_DEGREES),
    };
    const upstream = new Set(providers);
    const draws = peers.length === 0 ? 0 : 1 + Math.round(exponential(random, FURTHER_PEERS));
    for (let i = 0; i < draws; i++) upstream.add(peers[drawPeerOf[city]()]);

    const id = `${name}-${++groupsIn[city]}`;
    const group: UserGroup = { id, rateMbps: 0, ingresses: [], latenciesMs: [], utcOffsetHours };
    const directKm = sites.map((site) => greatCircleKm(place, site));
    const accessMs = 1 + exponential(random, 4);
    for (const network of upstream) {
      const inflation = 1.2 + exponential(random, 0.4);
      const handoverMs = exponential(random, NETWORK_MS);
      const onwardKm = random() < DETOUR ? kmFromHome.get(network) : undefined;
      const homeKm = onwardKm ? greatCircleKm(place, network.home) : 0;
      for (const [i, { ingress, site }] of network.links.entries()) {
        const pathKm = (onwardKm ? homeKm + onwardKm[i] : directKm[site]) * inflation;
        const roundTripMs = accessMs + handoverMs + 2 * fibreDelayMs(pathKm) + exponential(random, LINK_MS);
        group.ingresses.push(ingress.id);
        group.latenciesMs.push(Math.round(roundTripMs * 100) / 100);
      }
    }
    return group;
  });
}

/** How likely a group at this place is to be the peer's customer, relative to other peers. */
function pull({ home, size }: Neighbour, place: Coordinates): number {
  return Math.sqrt(size) / (1 + greatCircleKm(home, place) / (CONE_KM * Math.sqrt(size))) ** 3;
}
