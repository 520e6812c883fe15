import { formatRate, type LinkLoad, type RoutingMetrics } from '@pathloom/routing-model';
import { counted, milliseconds, percent, someOf, table, whole } from '../output/text.js';
import type { Routed } from './routing-file.js';

/** A gap this small is rounding error. */
const PROVEN = 1e-6;
const LINKS_SHOWN = 5;

/** A routing for a person: its figures beside those of shortest paths, what they mean, and the links that matter. */
export function describeRoute(routed: Routed, baseline: RoutingMetrics | undefined): string[] {
  const columns = baseline ? [routed.metrics, baseline] : [routed.metrics];
  const row = (label: string, show: (metrics: RoutingMetrics) => string): string[] => [label, ...columns.map(show)];
  return [
    ...table([
      ['', routed.scheme, ...(baseline ? ['shortest paths'] : [])],
      row('Mean delay', ({ meanDelayMs }) => milliseconds(meanDelayMs)),
      row('Busiest link', ({ maxUtilization }) => percent(maxUtilization)),
      row('Overloaded links', ({ overloadedLinks }) => whole(overloadedLinks.length)),
      row('Split demands', ({ splitDemands }) => whole(splitDemands)),
    ]),
    ...linkTable(routed),
    '',
    ...verdict(routed, baseline),
    ...unrouted(routed),
  ];
}

function verdict({ scheme, headroom, result, metrics }: Routed, baseline: RoutingMetrics | undefined): string[] {
  const { status, optimalityGap, bottlenecks } = result;
  const { maxUtilization, overloadedLinks, congestedFraction, stretch, shortestMeanDelayMs } = metrics;
  const lines: string[] = [];
  if (status === 'time-limit' || status === 'aborted') {
    const bound =
      optimalityGap === null ? 'is not yet within its limits' : `is within ${percent(optimalityGap)} of the best`;
    lines.push(
      `Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'}. The best routing so far ${bound}.`,
    );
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
  if (scheme !== 'sp' && shortestMeanDelayMs > 0) {
    const proven = optimalityGap !== null && optimalityGap < PROVEN ? ', and proven the least within these limits' : '';
    lines.push(`Delay is ${percent(stretch - 1)} above shortest paths${proven}.`);
  }
  return lines;
}

/** The overloaded links if there are any, or else those where more capacity would save most delay. */
function linkTable({ scheme, result, metrics }: Routed): string[] {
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
  return ['', ...table([['Full links', 'Capacity', 'Used', 'Detour that they force'], ...dearest])];
}

function unrouted({ result, metrics }: Routed): string[] {
  if (result.unrouted.length === 0) return [];
  const pairs = result.unrouted.map(({ source, target }) => `${source} to ${target}`);
  const amount = `${counted(pairs.length, 'demand')} (${formatRate(metrics.unroutedMbps)})`;
  return [`There is no path for ${amount}: ${someOf(pairs, 3)}. --json and --out list them all.`];
}
