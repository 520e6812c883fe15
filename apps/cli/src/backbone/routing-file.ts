import type { ClassFigures, SchemeName, SchemeResult } from '@pathloom/ldr';
import type { Route, RoutingMetrics } from '@pathloom/routing-model';
import { writeJsonFile } from '../output/json-file.js';
import type { Scenario } from './scenario.js';

/** A scheme's result with its measured figures. */
export interface Routed {
  scheme: SchemeName;
  headroom: number;
  result: SchemeResult;
  metrics: RoutingMetrics;
  solveSeconds: number;
  /** Whether flow counts or priorities make some traffic count for more than its rate. */
  weighted: boolean;
  /** Empty unless some demand has a class. */
  classes: ClassFigures[];
}

/** What `--json` prints. */
export function routingSummary(scenario: Scenario, routed: Routed): object {
  const { scheme, headroom, result, metrics, solveSeconds } = routed;
  const { links, overloadedLinks, ...figures } = metrics;
  return {
    scheme,
    status: result.status,
    headroom,
    ...figures,
    overloadedLinks: overloadedLinks.length,
    optimalityGap: result.optimalityGap,
    solveSeconds,
    nodeCount: scenario.network.order,
    linkCount: links.length,
    demandCount: scenario.demands.length,
    ...scenario.origin,
    classes: routed.classes,
    bottlenecks: result.bottlenecks,
    unrouted: result.unrouted,
    warnings: scenario.warnings,
  };
}

/** Writes the summary, every link with its load and price, and every route. Paths name links by their place in the list. */
export function writeRouting(path: string, scenario: Scenario, routed: Routed): Promise<void> {
  const prices = new Map(routed.result.prices.map(({ link, priceMs }) => [link, priceMs]));
  const links = routed.metrics.links.map((load) => ({ ...load, priceMs: prices.get(load.link) ?? 0 }));
  const places = new Map(links.map(({ link }, place) => [link, place]));
  function* routes(all: Route[]): Generator<object> {
    for (const { demand, paths } of all) {
      const spelled = paths.map(({ fraction, links: keys }) => {
        const hops = keys.map((key) => places.get(key) ?? -1);
        const delayMs = hops.reduce((sum, hop) => sum + links[hop].delayMs, 0);
        return { fraction, delayMs, nodes: [demand.source, ...hops.map((hop) => links[hop].target)], links: hops };
      });
      yield { ...demand, paths: spelled };
    }
  }
  const contents = { ...routingSummary(scenario, routed), links, routes: routes(routed.result.routes) };
  return writeJsonFile(path, { format: 'pathloom-routing', version: 1 }, contents);
}
