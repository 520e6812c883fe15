import type { Axis, Figure, Report, Section, Unit } from '@pathloom/report';
import type { StrategyComparison, StrategyRun } from '@pathloom/sculptor';
import { milliseconds, percent } from '../../output/text.js';
import { type Figures, figuresOf } from '../figures.js';
import { gapDistribution, reportFrame, siteLoads } from '../report-sections.js';
import type { Scenario } from '../scenario.js';
import { STRATEGY_LABELS } from '../wording.js';
import { bestRival, comparisonFinding, comparisonRemarks, inText } from './text.js';

const GAP: Axis = { label: 'Mean latency above the ideal', unit: 'ms' };
const OVERLOAD: Axis = { label: 'Share of its traffic that is overloaded', unit: 'percent' };
const GROWTH: Axis = { label: 'Multiple of the given traffic', unit: 'number' };
const BARS: [title: string, key: keyof Figures, x: Axis][] = [
  ['Latency above the ideal (less is better)', 'latencyGapMs', GAP],
  ['When a link fails (less is better)', 'linkFailureOverload', OVERLOAD],
  ['When a site fails (less is better)', 'siteFailureOverload', OVERLOAD],
  ['The largest flash crowd that fits (more is better)', 'flashCrowdMultiplier', GROWTH],
  ['The largest daily peak that fits (more is better)', 'diurnalMultiplier', GROWTH],
];
const COLUMNS: [label: string, key: keyof Figures, unit: Unit][] = [
  ['Prefixes', 'prefixes', 'count'],
  ['Mean latency', 'meanLatencyMs', 'ms'],
  ['Within 10 ms', 'within10Ms', 'percent'],
  ['Within 50 ms', 'within50Ms', 'percent'],
  ['Within 100 ms', 'within100Ms', 'percent'],
  ['Congested', 'congestedFraction', 'percent'],
  ['Site cost', 'meanSiteCost', 'number'],
];
const GLOSSARY =
  'Anycast advertises one prefix everywhere. Unicast adds a prefix for each site, whatever the budget. AnyOpt and PAINTER are earlier methods that learn from measurements, as SCULPTOR does.';

export function comparisonReport(scenario: Scenario, comparison: StrategyComparison): Report {
  const { runs } = comparison;
  const page = {
    title: 'Ingress strategies',
    finding: comparisonFinding(comparison).join(' '),
    ...reportFrame(scenario, GLOSSARY, ...comparisonRemarks(comparison)),
  };
  if (runs.length === 0) return { ...page, sections: [] };
  const [first] = runs;
  const rivals = runs.filter(({ strategy }) => strategy !== 'onePerPeering');
  const [latency, ...others] = BARS.map((chart) => bars(runs, ...chart));
  return {
    ...page,
    figures: headlines(runs),
    sections: [
      ...latency,
      ...curveChart(comparison),
      ...(rivals.length > 0
        ? [gapDistribution(rivals.map((run) => [STRATEGY_LABELS[run.strategy], run.evaluation]))]
        : []),
      ...others.flat(),
      siteLoads(
        scenario.deployment,
        first.evaluation.allocation,
        `Where traffic comes in with ${inText(first.strategy)}`,
      ),
      {
        kind: 'table',
        title: 'Every strategy in the steady state',
        columns: [{ label: 'Strategy' }, ...COLUMNS.map(([label, , unit]) => ({ label, unit }))],
        rows: runs.map(({ strategy, evaluation }) => {
          const figures = figuresOf(evaluation);
          return [STRATEGY_LABELS[strategy], ...COLUMNS.map(([, key]) => figures[key] ?? null)];
        }),
      },
    ],
  };
}

function headlines(runs: StrategyRun[]): Figure[] {
  const [own, rival] = [figuresOf(runs[0].evaluation), bestRival(runs)];
  const chosen = [
    ['Mean latency', 'meanLatencyMs', milliseconds],
    ['Traffic within 10 ms of the ideal', 'within10Ms', percent],
    ['Overloaded when a link fails', 'linkFailureOverload', percent],
    ['Overloaded when a site fails', 'siteFailureOverload', percent],
  ] as const;
  return chosen.flatMap(([label, key, show]) => {
    const [value, other] = [own[key], rival && figuresOf(rival.evaluation)[key]];
    if (value === undefined) return [];
    const note = rival && other !== undefined ? `${inText(rival.strategy)}: ${show(other)}` : undefined;
    return [{ label, value: show(value), note }];
  });
}

function bars(runs: StrategyRun[], title: string, key: keyof Figures, x: Axis): Section[] {
  const rows = runs
    .map(({ strategy, evaluation }) => ({ label: STRATEGY_LABELS[strategy], value: figuresOf(evaluation)[key] ?? NaN }))
    .filter(({ value }) => Number.isFinite(value));
  return rows.length > 0 ? [{ kind: 'bars', title, x, bars: rows }] : [];
}

function curveChart({ curve }: StrategyComparison): Section[] {
  if (curve.length === 0) return [];
  const series = [...new Set(curve.map(({ strategy }) => strategy))].map((name) => ({
    name: STRATEGY_LABELS[name],
    points: curve
      .filter(({ strategy }) => strategy === name)
      .map(({ budget, latencyGapMs }) => ({ x: budget, y: latencyGapMs })),
  }));
  return [{ kind: 'lines', title: 'What more prefixes buy', x: { label: 'Prefixes', unit: 'count' }, y: GAP, series }];
}
