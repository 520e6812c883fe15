import type { SchemeName } from '@pathloom/ldr';
import type { DistributionSection, Figure, Report, Section, TableSection } from '@pathloom/report';
import { formatRate, type Network, type Route, type RoutingMetrics } from '@pathloom/routing-model';
import { compileDemands, compileNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { warningNotes } from '../output/report-file.js';
import { counted, milliseconds, percent, someOf, whole } from '../output/text.js';
import { networkMap } from './network-map.js';
import type { Routed } from './routing-file.js';
import { describeScenario, type Scenario } from './scenario.js';

/** A route with its delay, averaged over its paths, and the least that its pair can have. */
interface TimedRoute extends Route {
  delayMs: number;
  shortestMs: number;
}

const SCHEME_TITLES: Record<SchemeName, string> = {
  ldr: 'Least-delay routing',
  'ldr-ksp': 'Least-delay routing on k shortest paths',
  sp: 'Shortest-path routing',
  ecmp: 'ECMP',
  b4: 'B4',
  minmax: 'MinMax',
  'minmax-k10': 'MinMax on 10 paths',
};
const BASELINE = 'Shortest paths';
/** A table of demands keeps this many of the largest. */
const MOST_DEMANDS = 2000;

/** The page of `backbone route`. `baseline` is the same traffic on shortest paths. */
export function routeReport(scenario: Scenario, routed: Routed, baseline: RoutingMetrics | undefined): Report {
  const { network, warnings } = scenario;
  const { scheme, headroom, result, metrics } = routed;
  const utilization = new Map(metrics.links.map((load) => [load.link, load.utilization]));
  const prices = new Map(result.prices.map(({ link, priceMs }) => [link, priceMs]));
  const routes = timeRoutes(network, result.routes);
  const delaysPriced = scheme === 'ldr' && result.status === 'optimal' && prices.size > 0;
  const bottlenecks = new Set(result.status === 'overloaded' ? result.bottlenecks : []);
  const map = networkMap(network, {
    title: 'Where the load is',
    scale: { label: 'Utilization', unit: 'percent', limit: 1 },
    value: (link) => utilization.get(link),
    marked: (link) => (delaysPriced ? prices.has(link) : bottlenecks.has(link)),
    markLabel: delaysPriced ? 'Full, and forces a detour' : 'Bottleneck',
    routing: result,
  });
  return {
    title: `${SCHEME_TITLES[scheme]}${headroom > 0 ? ` with ${percent(headroom)} headroom` : ''}`,
    finding: finding(routed, baseline),
    subject: describeScenario(scenario),
    figures: figures(metrics, baseline),
    sections: [
      map,
      ...distributions(routed, baseline, routes),
      linkTable(metrics, baseline, delaysPriced ? prices : undefined),
      ...demandTables(routed, routes),
    ],
    notes: [
      ...proof(routed),
      'Delays are one-way and of propagation alone. Utilization is of full capacity.',
      ...warningNotes(warnings),
    ],
  };
}

function finding({ scheme, headroom, result, metrics }: Routed, baseline: RoutingMetrics | undefined): string {
  const { maxUtilization, overloadedLinks, congestedFraction, meanDelayMs, shortestMeanDelayMs } = metrics;
  const peak = percent(maxUtilization);
  const stopped = result.status === 'time-limit' || result.status === 'aborted';
  const subject = stopped ? 'The best routing found before the search was stopped' : SCHEME_TITLES[scheme];
  const lost = result.unrouted.length > 0 ? `${formatRate(metrics.unroutedMbps)} has no path` : '';
  if (result.routes.length === 0) return `Nothing is routed: ${lost || 'there are no demands'}.`;
  let outcome: string;
  if (result.status === 'overloaded') {
    const within = overloadedLinks.length === 0 ? ` with ${percent(headroom)} headroom` : '';
    outcome = `The traffic cannot fit${within}: however it is routed, some link is at ${peak} or more`;
  } else if (overloadedLinks.length > 0) {
    const count = counted(overloadedLinks.length, 'link');
    outcome = `${subject} overloads ${count}, which ${percent(congestedFraction)} of demands cross; the busiest is at ${peak}`;
  } else {
    const extra = meanDelayMs / shortestMeanDelayMs - 1;
    const cost = extra > 1e-6 ? `${percent(extra)} more delay than` : 'no more delay than';
    const avoided = baseline?.overloadedLinks.length
      ? `, which overload ${whole(baseline.overloadedLinks.length)}`
      : '';
    const detail = scheme === 'sp' ? `; the busiest is at ${peak}` : `, at ${cost} shortest paths${avoided}`;
    outcome = `${subject} overloads no link${detail}`;
  }
  return `${outcome}${lost && `. Another ${lost}`}.`;
}

function figures(metrics: RoutingMetrics, baseline: RoutingMetrics | undefined): Figure[] {
  const figure = (label: string, show: (of: RoutingMetrics) => string): Figure => {
    return { label, value: show(metrics), note: baseline && `${BASELINE}: ${show(baseline)}` };
  };
  return [
    figure('Mean delay', (of) => milliseconds(of.meanDelayMs)),
    figure('Busiest link', (of) => percent(of.maxUtilization)),
    figure('Overloaded links', (of) => whole(of.overloadedLinks.length)),
    figure('Congested demands', (of) => percent(of.congestedFraction)),
    ...(metrics.unroutedMbps > 0 ? [{ label: 'Traffic with no path', value: formatRate(metrics.unroutedMbps) }] : []),
  ];
}

function proof({ result: { status, optimalityGap, bottlenecks } }: Routed): string[] {
  if (status === 'overloaded') return [`The bottleneck is ${someOf(bottlenecks, 20)}.`];
  if (optimalityGap === null) return [];
  const gap = optimalityGap < 1e-6 ? '' : `within ${percent(optimalityGap)} of `;
  return [`The delay is proven to be ${gap}the least possible within this scheme's limits.`];
}

function timeRoutes(network: Network, routes: Route[]): TimedRoute[] {
  const graph = compileNetwork(network);
  const demands = routes.map(({ demand }) => demand);
  const { targets, starts, bySource } = compileDemands(graph, demands);
  const tree = new ShortestPathTree(graph);
  const delays = new Map(graph.links.map((key, link) => [key, graph.delayMs[link]]));
  const timed: TimedRoute[] = [];
  for (let source = 0; source < graph.nodes.length; source++) {
    if (starts[source] < starts[source + 1]) tree.grow(source, graph.delayMs);
    for (const at of bySource.subarray(starts[source], starts[source + 1])) {
      const { demand, paths } = routes[at];
      let delayMs = 0;
      for (const { links, fraction } of paths) for (const link of links) delayMs += fraction * (delays.get(link) ?? 0);
      timed.push({ demand, paths, delayMs, shortestMs: tree.distance[targets[at]] });
    }
  }
  return timed;
}

function distributions(routed: Routed, baseline: RoutingMetrics | undefined, routes: TimedRoute[]): Section[] {
  const name = SCHEME_TITLES[routed.scheme];
  const shares = (label: string, of: string): Omit<DistributionSection, 'series'> => ({
    kind: 'distribution',
    x: { label, unit: 'percent' },
    of,
  });
  const loads = ({ links }: RoutingMetrics): number[] => links.map((link) => link.utilization);
  const utilization: Section = {
    ...shares('Utilization', 'links'),
    title: 'How full the links are',
    text: 'Each direction of a link counts once.',
    series: [
      { name, values: loads(routed.metrics) },
      ...(baseline ? [{ name: BASELINE, values: loads(baseline) }] : []),
    ],
  };
  if (routed.scheme === 'sp') return [utilization];
  const apart = routes.filter(({ shortestMs }) => shortestMs > 0);
  const values = apart.map(({ delayMs, shortestMs }) =>
    delayMs / shortestMs - 1 > 1e-9 ? delayMs / shortestMs - 1 : 0,
  );
  const stretch: Section = {
    ...shares('Stretch', 'traffic or demands'),
    title: 'How far traffic detours',
    text: "Stretch is a demand's delay above that of its shortest path.",

    series: [
      { name: 'Traffic', values, weights: apart.map(({ demand }) => demand.rateMbps) },
      { name: 'Demands', values },
    ],
  };
  return [utilization, stretch];
}

function linkTable(metrics: RoutingMetrics, baseline?: RoutingMetrics, prices?: Map<string, number>): Section {
  const shortest = new Map(baseline?.links.map(({ link, utilization }) => [link, utilization]));
  const priceOf = (link: string): number => prices?.get(link) ?? 0;
  const links = metrics.links.toSorted((a, b) => priceOf(b.link) - priceOf(a.link) || b.utilization - a.utilization);
  return {
    kind: 'table',
    title: 'Links',
    text:
      prices &&
      'The price of a full link is the detour that it forces: with 1 Mbit/s more capacity, 1 Mbit/s of traffic would arrive this much sooner.',
    columns: [
      { label: 'Link' },
      { label: 'Utilization', unit: 'percent' },
      ...(baseline ? [{ label: 'On shortest paths', unit: 'percent' as const }] : []),
      ...(prices ? [{ label: 'Price', unit: 'ms' as const }] : []),
      { label: 'Load', unit: 'mbps' },
      { label: 'Capacity', unit: 'mbps' },
      { label: 'Delay', unit: 'ms' },
    ],
    rows: links.map(({ link, source, target, utilization, loadMbps, capacityMbps, delayMs }) => [
      // What follows the two names in a key tells parallel links apart.
      `${source} → ${target} ${link.startsWith(`${source}>${target}#`) ? link.slice(link.lastIndexOf('#')) : ''}`.trimEnd(),
      utilization,
      ...(baseline ? [shortest.get(link) ?? null] : []),
      ...(prices ? [prices.get(link) ?? null] : []),
      loadMbps,
      capacityMbps,
      delayMs,
    ]),
  };
}

function demandTables({ result }: Routed, routes: TimedRoute[]): Section[] {
  const split = routes.filter(({ paths }) => paths.length > 1);
  const unrouted = result.unrouted.map((demand) => ({ demand }));
  const columns: TableSection['columns'] = [
    { label: 'Paths', unit: 'count' },
    { label: 'Largest share', unit: 'percent' },
    { label: 'Mean delay', unit: 'ms' },
    { label: 'Shortest delay', unit: 'ms' },
  ];
  return [
    ...demandTable('Split demands', split, columns, ({ paths, delayMs, shortestMs }) => {
      return [paths.length, paths.reduce((most, { fraction }) => Math.max(most, fraction), 0), delayMs, shortestMs];
    }),
    ...demandTable('Demands with no path', unrouted, [], () => []),
  ];
}

function demandTable<Row extends Pick<Route, 'demand'>>(
  title: string,
  all: Row[],
  columns: TableSection['columns'],
  cells: (row: Row) => number[],
): Section[] {
  if (all.length === 0) return [];
  const largest = all.toSorted((a, b) => b.demand.rateMbps - a.demand.rateMbps).slice(0, MOST_DEMANDS);
  const cut = `These are the ${whole(largest.length)} largest of ${whole(all.length)}. --out writes them all.`;
  const table: Section = {
    kind: 'table',
    title,
    text: largest.length < all.length ? cut : undefined,
    columns: [{ label: 'From' }, { label: 'To' }, { label: 'Rate', unit: 'mbps' }, ...columns],
    rows: largest.map((row) => [row.demand.source, row.demand.target, row.demand.rateMbps, ...cells(row)]),
  };
  return [table];
}
