import { createNetwork, createRandom, fibreDelayMs, type LinkSpec, type Network } from '@pathloom/routing-model';

const SIDE_KM = 3000;

/** A connected, sparse backbone: cities are scattered on a square, and each joins its two nearest forerunners. */
export function generateNetwork(nodeCount: number): Network {
  const random = createRandom(1);
  const cities = Array.from({ length: nodeCount }, (_, i) => ({ id: `city${i}`, x: random(), y: random() }));
  const links = cities.flatMap((city, i) =>
    cities
      .slice(0, i)
      .map((other): LinkSpec => {
        const delayMs = fibreDelayMs(SIDE_KM * Math.hypot(city.x - other.x, city.y - other.y));
        return { source: city.id, target: other.id, capacityMbps: 10_000, delayMs };
      })
      .sort((a, b) => a.delayMs - b.delayMs)
      .slice(0, 2),
  );
  return createNetwork({ links });
}
