import { evaluateRouting, type Network, type Routing } from '@pathloom/routing-model';

/** How one traffic class fares. Demands with no class have the name null. */
export interface ClassFigures {
  trafficClass: string | null;
  routedMbps: number;
  meanDelayMs: number;
  stretch: number;
  maxStretch: number;
}

/** The delay of each traffic class in a routing, in order of first appearance. */
export function evaluateClasses(network: Network, { routes }: Pick<Routing, 'routes'>): ClassFigures[] {
  const classes = new Map<string | null, Routing['routes']>();
  for (const route of routes) {
    const name = route.demand.trafficClass ?? null;
    if (!classes.get(name)?.push(route)) classes.set(name, [route]);
  }
  return [...classes].map(([trafficClass, own]) => {
    const { routedMbps, meanDelayMs, stretch, maxStretch } = evaluateRouting(network, { routes: own, unrouted: [] });
    return { trafficClass, routedMbps, meanDelayMs, stretch, maxStretch };
  });
}
