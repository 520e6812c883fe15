import { ROUTING_SCHEMES, routeShortestPaths, type SchemeName } from '@pathloom/ldr';
import { evaluateRouting } from '@pathloom/routing-model';
import { checkDestinations } from '../output/destination.js';
import { print } from '../output/print.js';
import type { TrafficFlags } from './flags.js';
import { describeRoute } from './route-text.js';
import { routingSummary, writeRouting } from './routing-file.js';
import { describeScenario, openScenario } from './scenario.js';

export interface RouteFlags extends TrafficFlags {
  scheme: SchemeName;
  headroom?: number;
}

export async function route(topology: string, flags: RouteFlags): Promise<void> {
  const { scheme, headroom = 0 } = flags;
  checkDestinations([flags.out], [topology, flags.demands, flags.nodes]);
  const scenario = await openScenario(topology, flags);
  const { network, demands, solving } = scenario;

  const started = performance.now();
  const result = await solving.step('Routing', (options) =>
    ROUTING_SCHEMES[scheme](network, demands, { ...options, headroom }),
  );
  const solveSeconds = (performance.now() - started) / 1000;
  const routed = { scheme, headroom, result, metrics: evaluateRouting(network, result), solveSeconds };

  if (flags.out !== undefined) await writeRouting(flags.out, scenario, routed);
  const baseline =
    flags.json || scheme === 'sp' ? undefined : evaluateRouting(network, await routeShortestPaths(network, demands));
  print(flags, routingSummary(scenario, routed), () => [
    describeScenario(scenario),
    '',
    ...describeRoute(routed, baseline),
  ]);
}
