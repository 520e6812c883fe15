import { type Comparison, type ComparisonRow, type SchemeName, summarizeSchemes } from '@pathloom/ldr';
import { quantile } from '@pathloom/routing-model';
import { milliseconds, percent, table, whole } from '../../output/text.js';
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
  const savings = summaries.flatMap(({ scheme }) => {
    const saving = savingOver(rows, scheme);
    return Math.abs(saving) > 1e-5
      ? [`${percent(Math.abs(saving))} ${saving > 0 ? 'less' : 'more'} than ${scheme}`]
      : [];
  });
  const where = many ? ' in the median run where both fit' : '';
  return [
    ...(savings.length > 0 ? [`LDR's delay is ${joined(savings)}${where}.`] : []),
    clean.length === 0
      ? `Every scheme overloads links${many ? `: ${joined(congesting)}` : ''}.`
      : congesting.length === 0
        ? 'No scheme overloads a link.'
        : `Links are overloaded by ${joined(congesting)}, and not by ${joined(clean)}.`,
    ...stopped,
  ];
}

/** LDR's median saving over a scheme, in the runs where neither overloads a link. NaN if there are none. */
function savingOver(rows: ComparisonRow[], scheme: SchemeName): number {
  const run = ({ network, headroom, load, locality, seed }: ComparisonRow): string =>
    JSON.stringify([network, headroom, load, locality, seed]);
  const fitting = rows.filter(({ overloadedLinks, meanDelayMs }) => overloadedLinks === 0 && meanDelayMs > 0);
  const ldr = new Map(fitting.filter((row) => row.scheme === 'ldr').map((row) => [run(row), row.meanDelayMs]));
  const savings = fitting.flatMap((row) => {
    const ours = ldr.get(run(row));
    return row.scheme === scheme && ours !== undefined ? [1 - ours / row.meanDelayMs] : [];
  });
  return quantile(savings, 0.5);
}

function joined(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items[0];
}
