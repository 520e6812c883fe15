import {
  type Comparison,
  type ComparisonRow,
  type SchemeName,
  type SchemeSummary,
  summarizeSchemes,
} from '@pathloom/ldr';
import type { Axis, Report, Section } from '@pathloom/report';
import { warningNotes } from '../../output/report-file.js';
import { type Group, nameGroup, SETTINGS } from './groups.js';
import type { Subjects } from './subjects.js';

interface Measure {
  axis: Axis;
  of: (summary: SchemeSummary) => number;
}

const MEASURES: Measure[] = [
  { axis: { label: 'Latency stretch', unit: 'percent' }, of: ({ stretch }) => stretch - 1 },
  { axis: { label: 'Congested pairs', unit: 'percent' }, of: ({ congestedFraction }) => congestedFraction },
];

/** A page is read by people who never saw the flags. */
const MEANINGS: Record<SchemeName, string> = {
  ldr: 'the least delay that keeps every link within its limit',
  sp: 'shortest paths by delay, whatever the load',
  ecmp: 'even splits over the paths of least IGP weight',
  b4: 'shortest paths first, moving on as links fill',
  minmax: 'the least maximum utilization, and then the least delay',
  'minmax-k10': 'the least maximum utilization over the ten shortest paths of each demand',
  'ldr-ksp': 'the least delay over as few shortest paths as let the traffic fit',
};

export function comparisonReport(
  subjects: Subjects,
  comparison: Comparison,
  groups: Group[],
  finding: string[],
): Report {
  const { rows } = comparison;
  const swept = SETTINGS.filter((setting) => new Set(rows.map((row) => row[setting])).size > 1);
  const charts = [
    ...(subjects.isStudy ? againstLlpd(comparison) : []),
    ...swept.flatMap((setting) => againstSetting(rows, setting)),
    ...(subjects.isStudy || swept.length > 0 ? [] : sideBySide(rows)),
  ];
  return {
    title: 'Routing schemes compared',
    finding: finding.join(' '),
    subject: subjects.heading,
    sections:
      rows.length === 0 ? [] : [...charts, summaryTable(groups), ...(subjects.isStudy ? [runTable(comparison)] : [])],
    notes: [
      ...[...new Set(rows.map(({ scheme }) => scheme))].map((scheme) => `${scheme}: ${MEANINGS[scheme]}.`),
      'Latency stretch is the delay of all flows above their delay on shortest paths. It leaves out the queueing on overloaded links.',
      ...subjects.skipped.map(({ file, reason }) => `${file} was left out: ${reason}.`),
      ...warningNotes(subjects.warnings),
    ],
  };
}

/** For each scheme, one point for each value that `key` takes: the median of the runs with that value. */
function medians(
  rows: ComparisonRow[],
  key: (row: ComparisonRow) => string | number,
): { name: string; points: { at: string | number; summary: SchemeSummary }[] }[] {
  const values = [...new Set(rows.map(key))];
  const points = values.flatMap((at) =>
    summarizeSchemes(rows.filter((row) => key(row) === at)).map((summary) => ({ at, summary })),
  );
  const schemes = [...new Set(rows.map(({ scheme }) => scheme))];
  return schemes.map((name) => ({ name, points: points.filter(({ summary }) => summary.scheme === name) }));
}

function againstSetting(rows: ComparisonRow[], setting: (typeof SETTINGS)[number]): Section[] {
  const series = medians(rows, (row) => row[setting] ?? NaN);
  const pooled = series.some(({ points }) => points.some(({ summary }) => summary.runs > 1));
  return MEASURES.map(({ axis, of }) => ({
    kind: 'lines',
    text: pooled ? `Each point is the median of all runs at that ${setting}.` : undefined,
    title: `${axis.label} against ${setting}`,
    x: { label: capitalized(setting), unit: setting === 'locality' ? 'number' : 'percent' },
    y: axis,
    series: series.map(({ name, points }) => ({
      name,
      points: points.map(({ at, summary }) => ({ x: Number(at), y: of(summary) })).sort((a, b) => a.x - b.x),
    })),
  }));
}

function capitalized(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

function againstLlpd({ networks, rows }: Comparison): Section[] {
  const llpds = new Map<string | number, number | null>(networks.map(({ name, llpd }) => [name, llpd]));
  const series = medians(rows, ({ network }) => network);
  const scatters = MEASURES.map(({ axis, of }): Section => ({
    kind: 'scatter',
    title: `${axis.label} against path diversity`,
    text: 'Each point is the median of one scheme on one network.',
    x: { label: 'LLPD', unit: 'number' },
    y: axis,
    series: series.map(({ name, points }) => ({
      name,
      points: points.map(({ at, summary }) => ({ x: llpds.get(at) ?? NaN, y: of(summary), label: String(at) })),
    })),
  }));
  const longest: Section = {
    kind: 'distribution',
    title: 'The longest detour of each run',
    x: { label: 'Maximum stretch', unit: 'number', log: true },
    of: 'runs',
    series: series.map(({ name }) => ({
      name,
      values: rows.filter(({ scheme }) => scheme === name).map(({ maxStretch }) => maxStretch),
    })),
  };
  return [...scatters, longest];
}

function sideBySide(rows: ComparisonRow[]): Section[] {
  const summaries = summarizeSchemes(rows);
  const bars = MEASURES.map(({ axis, of }): Section => ({
    kind: 'bars',
    title: axis.label,
    x: axis,
    bars: summaries.map((summary) => ({ label: summary.scheme, value: of(summary) })),
  }));
  const fullness: Section = {
    kind: 'distribution',
    title: 'How full the links are',
    x: { label: 'Utilization', unit: 'percent' },
    of: 'links',
    series: summaries.map(({ scheme }) => ({
      name: scheme,
      values: rows.flatMap((row) => (row.scheme === scheme ? row.utilizationPercentiles : [])),
    })),
  };
  return [...bars, fullness];
}

const FIGURE_COLUMNS = [
  { label: 'Congested pairs', unit: 'percent' },
  { label: 'Mean delay', unit: 'ms' },
  { label: 'Stretch', unit: 'percent' },
  { label: 'Max stretch', unit: 'number' },
  { label: 'Busiest link', unit: 'percent' },
  { label: 'Paths', unit: 'count' },
] as const;

function figures(of: SchemeSummary | ComparisonRow): number[] {
  return [of.congestedFraction, of.meanDelayMs, of.stretch - 1, of.maxStretch, of.maxUtilization, of.pathCount];
}

function summaryTable(groups: Group[]): Section {
  return {
    kind: 'table',
    title: 'Schemes',
    text: groups.some(({ schemes }) => schemes[0].runs > 1) ? 'Medians over the runs.' : undefined,
    columns: [{ label: 'Scheme' }, { label: 'Setting' }, ...FIGURE_COLUMNS],
    rows: groups.flatMap((group) =>
      group.schemes.map((summary) => [summary.scheme, nameGroup(group), ...figures(summary)]),
    ),
  };
}

function runTable({ networks, rows }: Comparison): Section {
  const llpds = new Map(networks.map(({ name, llpd }) => [name, llpd]));
  const settings = [...SETTINGS, 'seed'] as const;
  return {
    kind: 'table',
    title: 'Every run',
    columns: [
      { label: 'Network' },
      { label: 'LLPD', unit: 'number' },
      { label: 'Scheme' },
      ...settings.map((key) => ({ label: capitalized(key), unit: 'number' as const })),
      ...FIGURE_COLUMNS,
    ],
    rows: rows.map((row) => [
      row.network,
      llpds.get(row.network) ?? null,
      row.scheme,
      ...settings.map((key) => row[key]),
      ...figures(row),
    ]),
  };
}
