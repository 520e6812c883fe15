import type { StrategyComparison, StrategyName, StrategyRun } from '@pathloom/sculptor';
import { counted, milliseconds, percent, table, whole } from '../../output/text.js';
import { type Figures, figuresOf } from '../figures.js';
import { beside, countPrefixes, describeFit, gap, multiple, stopNotice, STRATEGY_LABELS } from '../wording.js';

const COLUMNS: [title: string, key: keyof Figures, show: (value: number) => string][] = [
  ['Prefixes', 'prefixes', whole],
  ['Mean latency', 'meanLatencyMs', milliseconds],
  ['Above ideal', 'latencyGapMs', gap],
  ['Congested', 'congestedFraction', percent],
  ['Link fails', 'linkFailureOverload', percent],
  ['Site fails', 'siteFailureOverload', percent],
  ['Flash crowd', 'flashCrowdMultiplier', multiple],
  ['Daily peak', 'diurnalMultiplier', multiple],
];

/** Each table ends with an empty line. */
export function comparisonTables({ runs, curve }: StrategyComparison): string[] {
  if (runs.length === 0) return [];
  const figures = runs.map(({ evaluation }) => figuresOf(evaluation));
  const columns = COLUMNS.filter(([, key]) => figures.some((own) => own[key] !== undefined));
  const rows = runs.map(({ strategy }, at) => [
    STRATEGY_LABELS[strategy],
    ...columns.map(([, key, show]) => (figures[at][key] === undefined ? '-' : show(figures[at][key]))),
  ]);
  return [...table([['', ...columns.map(([title]) => title)], ...rows]), '', ...curveTable(curve)];
}

function curveTable(curve: StrategyComparison['curve']): string[] {
  if (curve.length === 0) return [];
  const budgets = [...new Set(curve.map(({ budget }) => budget))];
  const rows = [...new Set(curve.map(({ strategy }) => strategy))].map((strategy) => [
    STRATEGY_LABELS[strategy],
    ...budgets.map((budget) => {
      const point = curve.find((other) => other.strategy === strategy && other.budget === budget);
      return point ? gap(point.latencyGapMs) : '-';
    }),
  ]);
  return [...table([['Above ideal, with', ...budgets.map(countPrefixes)], ...rows]), ''];
}

/** Sets the first strategy beside anycast and beside the fastest of its other rivals. */
export function comparisonFinding({ status, runs }: StrategyComparison): string[] {
  const stopped = stopNotice(status, runs.length > 0 ? 'only the runs that finished are shown' : 'no run finished');
  if (runs.length === 0) return stopped;
  const [{ strategy, evaluation }] = runs;
  const { allocation, prefixes, referenceLatencyMs } = evaluation;
  const ms = allocation.meanLatencyMs;
  const rivals = [bestRival(runs), runs.slice(1).find((run) => run.strategy === 'anycast')];
  const contrasts = [
    ...rivals.flatMap((run) =>
      run ? [beside(ms, run.evaluation.allocation.meanLatencyMs, inText(run.strategy))] : [],
    ),
    beside(ms, referenceLatencyMs, 'the ideal'),
  ];
  const isTroubled = allocation.overloaded.length + allocation.unrouted.length > 0;
  return [
    ...stopped,
    `With ${countPrefixes(prefixes)}, ${inText(strategy)} gives a mean latency of ${milliseconds(ms)}: ${new Intl.ListFormat('en-GB').format(contrasts)}.`,
    ...(isTroubled ? describeFit(allocation) : []),
  ];
}

export function comparisonRemarks({ runs }: StrategyComparison): string[] {
  const lines: string[] = [];
  if (runs.some(({ evaluation }) => evaluation.failures)) {
    lines.push('A failure is scored by the share of its traffic that is overloaded, of what the ideal would save.');
  }
  if (runs.some(({ evaluation }) => evaluation.flashCrowd)) {
    lines.push("Flash crowd and daily peak are the largest multiples that fit, of one region's traffic and of all.");
  }
  const most = Math.max(0, ...runs.map(({ measurements }) => measurements));
  if (most > 0) lines.push(`Each strategy that learns had up to ${counted(most, 'measurement')}.`);
  return lines;
}

export function bestRival(runs: StrategyRun[]): StrategyRun | undefined {
  return runs
    .slice(1)
    .filter(({ strategy }) => strategy !== 'anycast' && strategy !== 'onePerPeering')
    .sort((a, b) => a.evaluation.allocation.meanLatencyMs - b.evaluation.allocation.meanLatencyMs)
    .at(0);
}

/** Only the strategies that learn have proper names. */
export function inText(strategy: StrategyName): string {
  const label = STRATEGY_LABELS[strategy];
  return ['sculptor', 'painter', 'anyopt'].includes(strategy) ? label : label.toLowerCase();
}
