import { evaluateClasses, HEADROOM_SCHEMES, ROUTING_SCHEMES, routeShortestPaths, type SchemeName } from '@pathloom/ldr';
import { evaluateRouting } from '@pathloom/routing-model';
import { checkDestinations } from '../output/destination.js';
import { print } from '../output/print.js';
import { writeReport } from '../output/report-file.js';
import type { ObjectiveFlags, TrafficFlags } from './flags.js';
import { describeRoute } from './route-text.js';
import { type Routed, routingSummary, writeRouting } from './routing-file.js';
import { describeScenario, openScenario, type Scenario, warn } from './scenario.js';

export interface RouteFlags extends TrafficFlags, ObjectiveFlags {
  scheme: SchemeName;
}

export async function route(topology: string, flags: RouteFlags): Promise<void> {
  checkDestinations([flags.out, flags.report], [topology, flags.demands, flags.nodes]);
  const scenario = await openScenario(topology, flags);
  const { network, demands } = scenario;
  const routed = await solve(scenario, flags);

  const compared = flags.scheme !== 'sp' && (!flags.json || flags.report !== undefined);
  const baseline = compared ? evaluateRouting(network, await routeShortestPaths(network, demands)) : undefined;
  if (flags.out !== undefined) await writeRouting(flags.out, scenario, routed);
  if (flags.report !== undefined) {
    await writeReport(flags.report, (await import('./route-report.js')).routeReport(scenario, routed, baseline));
  }
  print(flags, routingSummary(scenario, routed), () => [
    describeScenario(scenario),
    '',
    ...describeRoute(routed, baseline),
  ]);
}

async function solve(scenario: Scenario, { scheme, headroom = 0, priority }: RouteFlags): Promise<Routed> {
  const { network, demands, solving, stopped } = scenario;
  const heedsHeadroom = HEADROOM_SCHEMES.includes(scheme);
  if (headroom > 0 && !heedsHeadroom)
    warn(scenario, 'ignored-headroom', `The scheme ${scheme} does not use --headroom.`);
  if (priority && ['sp', 'ecmp', 'b4'].includes(scheme)) {
    warn(scenario, 'ignored-priority', `The scheme ${scheme} does not use --priority.`);
  }
  const started = performance.now();
  const result = await solving.step('Routing', (options) =>
    ROUTING_SCHEMES[scheme](network, demands, { ...options, headroom, classWeights: priority }),
  );
  const solveSeconds = (performance.now() - started) / 1000;
  return {
    scheme,
    headroom: heedsHeadroom ? headroom : 0,
    result: { ...result, status: stopped ?? result.status },
    solveSeconds,
    metrics: evaluateRouting(network, result),
    weighted: priority !== undefined || demands.some(({ flows }) => flows !== undefined),
    classes: demands.some(({ trafficClass }) => trafficClass !== undefined) ? evaluateClasses(network, result) : [],
  };
}
