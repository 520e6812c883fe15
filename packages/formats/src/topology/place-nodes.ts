import type { Coordinates } from '@pathloom/routing-model';

type Vector = [number, number, number];

const RADIANS = Math.PI / 180;
const SMOOTHING_SWEEPS = 100;

/**
 * Places each node with no coordinates at the mean of its neighbours, where it is joined to any node that has some.
 * Means are taken on the sphere, so a node between Tokyo and Seattle lands in the Pacific.
 */
export function placeAmongNeighbours(
  known: ReadonlyMap<string, Coordinates>,
  neighbours: ReadonlyMap<string, ReadonlySet<string>>,
): Map<string, Coordinates> {
  const vectors = new Map<string, Vector>();
  for (const [name, place] of known) vectors.set(name, toVector(place));
  const settle = (name: string): void => {
    const sum: Vector = [0, 0, 0];
    for (const neighbour of neighbours.get(name) ?? [])
      vectors.get(neighbour)?.forEach((part, axis) => (sum[axis] += part));
    const norm = Math.hypot(...sum) || 1;
    vectors.set(name, [sum[0] / norm, sum[1] / norm, sum[2] / norm]);
  };

  // A map's iterator visits entries added on the way, which makes this a breadth-first search.
  for (const name of vectors.keys()) {
    for (const neighbour of neighbours.get(name) ?? []) if (!vectors.has(neighbour)) settle(neighbour);
  }
  const placed = [...vectors.keys()].slice(known.size);
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) placed.forEach(settle);
  return new Map([...vectors].slice(known.size).map(([name, vector]) => [name, toCoordinates(vector)]));
}

function toVector({ latitude, longitude }: Coordinates): Vector {
  const [north, east] = [latitude * RADIANS, longitude * RADIANS];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

/** Rounded to a tenth of a metre, so that a node with one neighbour lands exactly on it. */
function toCoordinates([x, y, z]: Vector): Coordinates {
  const degrees = (radians: number): number => Math.round((radians / RADIANS) * 1e6) / 1e6 + 0;
  return { latitude: degrees(Math.atan2(z, Math.hypot(x, y))), longitude: degrees(Math.atan2(y, x)) };
}
