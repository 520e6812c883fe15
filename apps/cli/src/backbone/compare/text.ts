import { type Comparison, type ComparisonRow, type SchemeName, summarizeSchemes } from '@pathloom/ldr';
import { formatRate, quantile } from '@pathloom/routing-model';
import { counted, milliseconds, percent, table, whole } from '../../output/text.js';
import { type Group, nameGroup } from './groups.js';

export function groupTable(group: Group): string[] {
  const many = group.schemes.some(({ runs }) => runs > 1);
  const rows = group.schemes.map((summary) => [
    summary.scheme,
    percent(summary.congestedFraction),
    ...(many ? [percent(summary.congestedRuns)] : []),
    milliseconds(summary.meanDelayMs),
    percent(summary.stretch - 1),
    `${summary.maxStretch.toFixed(2)}x`,
    percent(summary.maxUtilization),
    whole(summary.pathCount),
  ]);
  const congested = ['Congested pairs', ...(many ? ['Runs overloaded'] : [])];
  const header = ['Scheme', ...congested, 'Mean delay', 'Stretch', 'Max stretch', 'Busiest link', 'Paths'];
  return [`${nameGroup(group)}${many ? ': medians' : ''}`, ...table([header, ...rows]), ''];
}

export function comparisonFinding({ status, rows }: Comparison): string[] {
  const stopped =
    status === 'complete'
      ? []
      : [`Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'}; these are the runs that were done.`];
  const summaries = summarizeSchemes(rows);
  if (summaries.length === 0) return stopped;
  const many = summaries.some(({ runs }) => runs > 1);
  const clean = summaries.filter(({ congestedRuns }) => congestedRuns === 0).map(({ scheme }) => scheme);
  const congesting = summaries
    .filter(({ congestedRuns }) => congestedRuns > 0)
    .map(({ scheme, congestedRuns }) => (many ? `${scheme} (${percent(congestedRuns)} of runs)` : scheme));
  const savings = summaries.flatMap(({ scheme, runs }) => {
    const each = savingsOver(rows, scheme);
    const saving = quantile(each, 0.5);
    const basis = each.length < runs ? ` (${whole(each.length)} of ${counted(runs, 'run')})` : '';
    return Math.abs(saving) > 1e-5
      ? [`${percent(Math.abs(saving))} ${saving > 0 ? 'less' : 'more'} than ${scheme}${basis}`]
      : [];
  });
  const where = many ? ' in the median run where both fit' : '';
  return [
    ...(savings.length > 0 ? [`LDR's delay is ${joined(savings)}${where}.`] : []),
    clean.length === 0
      ? `Links are overloaded by ${joined(congesting)}.`
      : congesting.length === 0
        ? 'No scheme overloads a link.'
        : `Links are overloaded by ${joined(congesting)}, and not by ${joined(clean)}.`,
    ...shortfalls(rows),
    ...stopped,
  ];
}

/** What the table's figures do not show. */
function shortfalls(rows: ComparisonRow[]): string[] {
  const ldr = rows.filter(({ scheme }) => scheme === 'ldr');
  const cramped = ldr.filter(({ status, overloadedLinks }) => status === 'overloaded' && overloadedLinks === 0).length;
  const where = ldr.length > 1 ? ` in ${whole(cramped)} of ${counted(ldr.length, 'run')}` : '';
  const unrouted = rows.map(({ unroutedMbps }) => unroutedMbps);
  const most = unrouted.reduce((a, b) => Math.max(a, b), 0);
  const upTo = unrouted.every((rate) => rate === most) ? '' : 'Up to ';
  return [
    ...(cramped > 0 ? [`No routing keeps the headroom free${where}.`] : []),
    ...(most > 0 ? [`${upTo}${formatRate(most)} has no path, and is left out.`] : []),
  ];
}

/** LDR's saving over a scheme, in each run where neither overloads a link. */
function savingsOver(rows: ComparisonRow[], scheme: SchemeName): number[] {
  const run = ({ network, headroom, load, locality, seed }: ComparisonRow): string =>
    JSON.stringify([network, headroom, load, locality, seed]);
  const fitting = rows.filter(({ overloadedLinks, meanDelayMs }) => overloadedLinks === 0 && meanDelayMs > 0);
  const ldr = new Map(fitting.filter((row) => row.scheme === 'ldr').map((row) => [run(row), row.meanDelayMs]));
  return fitting.flatMap((row) => {
    const ours = ldr.get(run(row));
    return row.scheme === scheme && ours !== undefined ? [1 - ours / row.meanDelayMs] : [];
  });
}

function joined(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items[0];
}
