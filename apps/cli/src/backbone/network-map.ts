import type { MapSection, Section } from '@pathloom/report';
import type { Network, Routing } from '@pathloom/routing-model';

/** What a map of a network shows. */
export interface NetworkMapOptions {
  title: string;
  text?: string;
  scale: MapSection['scale'];
  value?: (linkKey: string) => number | undefined;
  marked?: (linkKey: string) => boolean;
  markLabel?: string;
  /** Lets the reader choose a pair and see its paths. */
  routing?: Routing;
}

/** A report's map of every node and link. */
export function networkMap(network: Network, { value, marked, routing, ...words }: NetworkMapOptions): Section {
  return {
    kind: 'map',
    ...words,
    nodes: network.mapNodes((id, { latitude, longitude }) => ({ id, latitude, longitude })),
    links: network.mapEdges((key, { capacityMbps, delayMs }, source, target) => {
      return { source, target, capacityMbps, delayMs, value: value?.(key), marked: marked?.(key) };
    }),
    routes: routing && mapRoutes(network, routing),
  };
}

/** Routes are converted as they are read, so that a second copy of them all is never held. */
function mapRoutes(network: Network, { routes }: Routing): MapSection['routes'] {
  const places = new Map(network.edges().map((key, place) => [key, place]));
  const placeOf = (key: string): number => places.get(key) ?? -1;
  return {
    *[Symbol.iterator]() {
      for (const { demand, paths } of routes) {
        const { source, target, rateMbps } = demand;
        const placed = paths.map(({ links, fraction }) => ({ links: links.map(placeOf), fraction }));
        yield { source, target, rateMbps, paths: placed };
      }
    },
  };
}
