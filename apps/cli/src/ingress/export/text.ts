import type { Warning } from '@pathloom/formats';
import type { Advertisement, Deployment } from '@pathloom/routing-model';
import type { RouterConfig, TrafficShift } from '@pathloom/sculptor';
import { counted, percent, someOf, table, whole } from '../../output/text.js';

/** What one site's router does, and where its configuration is. */
export interface SiteSummary {
  site: string;
  fileName: string;
  peers: number;
  peersWithoutPrefixes: number;
  prefixes: number;
}

const MOST_ROWS = 10;
const MOST_WARNINGS = 5;

export function siteSummaries(
  { ingresses }: Deployment,
  advertisement: Advertisement,
  configs: RouterConfig[],
): SiteSummary[] {
  const used = new Set(advertisement.flat());
  return configs.map(({ site, fileName }) => {
    const here = new Set(ingresses.filter((ingress) => ingress.site === site).map(({ id }) => id));
    return {
      site,
      fileName,
      peers: here.size,
      peersWithoutPrefixes: [...here].filter((id) => !used.has(id)).length,
      prefixes: advertisement.filter((ids) => ids.some((id) => here.has(id))).length,
    };
  });
}

export function sitesTable(sites: SiteSummary[]): string[] {
  const rows = sites
    .slice(0, MOST_ROWS)
    .map(({ site, fileName, peers, peersWithoutPrefixes, prefixes }) => [
      site.length > 40 ? `${site.slice(0, 37)}...` : site,
      ...[prefixes, peers, peersWithoutPrefixes].map(whole),
      fileName,
    ]);
  return [
    ...table([['Site', 'Prefixes', 'Peers', 'With none', 'File'], ...rows]),
    ...(sites.length > MOST_ROWS ? [`and ${counted(sites.length - MOST_ROWS, 'more site')}`] : []),
  ];
}

export function describeShift({ steps, movedShare }: TrafficShift): string {
  if (steps.length === 0) return 'No traffic has to move. The weights are in steering.csv.';
  return (
    `${percent(movedShare)} of the traffic moves, in ${counted(steps.length, 'step')} of ${percent(movedShare / steps.length)}. ` +
    'Load the routers first, then follow steering-steps.csv.'
  );
}

export function shiftWarnings({ readvertised, unsteeredGroups }: TrafficShift): Warning[] {
  const heaviest = readvertised.toSorted((a, b) => b.share - a.share);
  const warnings = heaviest
    .slice(0, MOST_WARNINGS)
    .map(({ prefix, share, addedIngresses, removedIngresses }): Warning => {
      const changes = [
        ...(removedIngresses.length > 0 ? [`withdrawn from ${someOf(removedIngresses, 3)}`] : []),
        ...(addedIngresses.length > 0 ? [`added to ${someOf(addedIngresses, 3)}`] : []),
      ];
      const advice = prefix === 0 ? '' : ' Steer it to anycast first.';
      return {
        code: 'readvertised-prefix',
        message: `prefix ${prefix} carries ${percent(share)} of the traffic and would be advertised differently (${changes.join('; ')}). Loading the routers can move that traffic at once.${advice}`,
      };
    });
  if (heaviest.length > MOST_WARNINGS) {
    const items = heaviest.slice(MOST_WARNINGS).map(({ prefix }) => `prefix ${prefix}`);
    warnings.push({ code: 'readvertised-prefix', message: 'the same holds for others', items });
  }
  if (unsteeredGroups.length > 0) {
    const message = `the plan has no weights for ${counted(unsteeredGroups.length, 'user group')}, left on prefix 0`;
    warnings.push({ code: 'unsteered-groups', message, items: unsteeredGroups });
  }
  return warnings;
}
