import type { Coordinates, Random, Site } from '@pathloom/routing-model';
import { type City, CLOUD_CITIES } from './cities.js';
import { between, shuffled } from './draws.js';

/** A site whose place is known. */
export type PlacedSite = Site & Coordinates;

/** Up to 32 sites are a random choice of the usual cloud locations. More spread to other cities, then share them. */
export function drawSites(random: Random, cities: readonly City[], count: number): PlacedSite[] {
  const places =
    count < CLOUD_CITIES
      ? shuffled(random, cities.slice(0, CLOUD_CITIES)).slice(0, count)
      : Array.from({ length: count }, (_, i) => cities[i % cities.length]);
  return places.map(({ name, latitude, longitude }, i) => ({
    id: i < cities.length ? name : `${name}-${Math.floor(i / cities.length) + 1}`,
    cost: Number(between(random, 0.5, 2).toFixed(2)),
    latitude,
    longitude,
  }));
}
