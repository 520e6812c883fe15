import { formatRate, type LinkLoad, type RoutingMetrics } from '@pathloom/routing-model';
import { counted, milliseconds, percent, someOf, table, whole } from '../output/text.js';
import type { Routed } from './routing-file.js';

const LINKS_SHOWN = 5;

/** A routing for a person: its figures beside those of shortest paths, what they mean, and the links that matter. */
export function describeRoute(routed: Routed, baseline: RoutingMetrics | undefined): string[] {
  if (routed.result.routes.length === 0) return ['Nothing is routed.', ...unrouted(routed)];
  const columns = baseline ? [routed.metrics, baseline] : [routed.metrics];
  const row = (label: string, show: (metrics: RoutingMetrics) => string): string[] => [label, ...columns.map(show)];
  return [
    ...table([
      ['', routed.scheme, ...(baseline ? ['shortest paths'] : [])],
      row('Mean delay', ({ meanDelayMs }) => milliseconds(meanDelayMs)),
      ...(routed.weighted ? [row('Stretch, by flows', ({ stretch }) => percent(stretch - 1))] : []),
      row('Busiest link', ({ maxUtilization }) => percent(maxUtilization)),
      row('Overloaded links', ({ overloadedLinks }) => whole(overloadedLinks.length)),
      row('Split demands', ({ splitDemands }) => whole(splitDemands)),
    ]),
    ...classTable(routed),
    ...linkTable(routed),
    '',
    ...verdict(routed, baseline),
    ...unrouted(routed),
  ];
}

function verdict(routed: Routed, baseline: RoutingMetrics | undefined): string[] {
  const { scheme, headroom, result, metrics } = routed;
  const { status, optimalityGap, bottlenecks } = result;
  const { maxUtilization, overloadedLinks, congestedFraction, meanDelayMs, shortestMeanDelayMs } = metrics;
  const lines: string[] = [];
  if (status === 'time-limit' || status === 'aborted') {
    const bound =
      optimalityGap === null ? 'is not yet within its limits' : `is within ${percent(optimalityGap)} of the best`;
    lines.push(
      `Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'}. The best routing so far ${bound}.`,
    );
  }
  if (status === 'unproven') {
    const gap = optimalityGap === null ? '' : `, only within ${percent(optimalityGap)} of it`;
    lines.push(`This is not proven the best${gap}: the figures span too many orders of magnitude.`);
  }
  if (status === 'overloaded') {
    const within = overloadedLinks.length === 0 ? ` with ${percent(headroom)} headroom` : '';
    lines.push(`The traffic cannot fit${within}: in any routing some link is at ${percent(maxUtilization)} or more.`);
    lines.push(`The bottleneck is ${someOf(bottlenecks, 8)}.`);
  } else if (overloadedLinks.length > 0) {
    const count = counted(overloadedLinks.length, 'link');
    lines.push(`It overloads ${count}, which ${percent(congestedFraction)} of demands cross.`);
  } else {
    const avoided = baseline?.overloadedLinks.length
      ? `; shortest paths overload ${baseline.overloadedLinks.length}`
      : '';
    lines.push(`No link is overloaded${avoided}.`);
  }
  if (scheme === 'sp') return lines;
  const extra = shortestMeanDelayMs > 0 ? percent(meanDelayMs / shortestMeanDelayMs - 1) : milliseconds(meanDelayMs);
  const what = routed.weighted ? '; the delay weighted by flows and priority is' : ', and';
  const proven = status === 'optimal' || status === 'overloaded' ? `${what} proven the least within these limits` : '';
  return [...lines, `Mean delay is ${extra} above shortest paths${proven}.`];
}

function classTable({ classes }: Routed): string[] {
  if (classes.length === 0) return [];
  const rows = classes.map(({ trafficClass, routedMbps, meanDelayMs, stretch }) => [
    trafficClass ?? '(none)',
    formatRate(routedMbps),
    milliseconds(meanDelayMs),
    percent(stretch - 1),
  ]);
  return ['', ...table([['Class', 'Traffic', 'Mean delay', 'Stretch'], ...rows])];
}

/** The overloaded links if there are any, or else those where more capacity would save most delay. */
function linkTable(routed: Routed): string[] {
  const { scheme, result, metrics } = routed;
  const loads = new Map(metrics.links.map((load) => [load.link, load]));
  const cells = (link: string): string[] => {
    const { capacityMbps, utilization } = loads.get(link) as LinkLoad;
    return [link, formatRate(capacityMbps), percent(utilization)];
  };
  if (metrics.overloadedLinks.length > 0) {
    return [
      '',
      ...table([['Most overloaded', 'Capacity', 'Used'], ...metrics.overloadedLinks.slice(0, LINKS_SHOWN).map(cells)]),
    ];
  }
  if (scheme !== 'ldr' || result.status !== 'optimal' || result.prices.length === 0) return [];
  const dearest = result.prices
    .slice(0, LINKS_SHOWN)
    .map(({ link, priceMs }) => [...cells(link), milliseconds(priceMs)]);
  return [
    '',
    ...table([['Full links', 'Capacity', 'Used', routed.weighted ? 'Price' : 'Detour that they force'], ...dearest]),
  ];
}

function unrouted({ result, metrics }: Routed): string[] {
  if (result.unrouted.length === 0) return [];
  const pairs = result.unrouted.map(({ source, target }) => `${source} to ${target}`);
  const amount = `${counted(pairs.length, 'demand')} (${formatRate(metrics.unroutedMbps)})`;
  return [`There is no path for ${amount}: ${someOf(pairs, 3)}. --json and --out list them all.`];
}
