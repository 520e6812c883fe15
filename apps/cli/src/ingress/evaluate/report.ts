import type { Figure, Report, Section } from '@pathloom/report';
import type { IngressEvaluation, LatencyComparison } from '@pathloom/sculptor';
import { milliseconds, percent } from '../../output/text.js';
import { gapDistribution, ingressLoads, reportFrame, siteLoads } from '../report-sections.js';
import type { Scenario } from '../scenario.js';
import { multiple } from '../wording.js';
import { describeSurges, evaluationFinding, situations } from './text.js';

const SCORE_COLUMNS = [
  { label: 'Overloaded', unit: 'percent' },
  { label: 'Above the ideal', unit: 'ms' },
  { label: 'Within 10 ms', unit: 'percent' },
  { label: 'Within 50 ms', unit: 'percent' },
  { label: 'Within 100 ms', unit: 'percent' },
] as const;
const SCORES = ['overloadedFraction', 'latencyGapMs', 'within10Ms', 'within50Ms', 'within100Ms'] as const;
const MOST_BARS = 10;

export function evaluationReport(scenario: Scenario, name: string, evaluation: IngressEvaluation): Report {
  const { deployment } = scenario;
  const { allocation } = evaluation;
  return {
    title: 'Ingress evaluation',
    finding: evaluationFinding(name, evaluation).join(' '),
    ...reportFrame(scenario, ...describeSurges(evaluation)),
    figures: headlines(scenario, evaluation),
    sections: [
      siteLoads(deployment, allocation),
      gapDistribution([[name, evaluation]]),
      {
        kind: 'table',
        title: 'Traffic beside the ideal',
        text: 'For a failure, the shares are of the traffic that used the failed link or site and that the ideal would save.',
        columns: [{ label: 'Situation' }, ...SCORE_COLUMNS],
        rows: situations(evaluation).map(([situation, scores]) => [situation, ...scoreCells(scores)]),
      },
      ...bulkSections(evaluation),
      ...failureSections(evaluation),
      ingressLoads(deployment, allocation),
    ],
  };
}

/** Traffic that is all overloaded has no latency to show. */
function scoreCells(scores: LatencyComparison): (number | null)[] {
  return SCORES.map((key) => (key === 'latencyGapMs' && scores.overloadedFraction >= 1 ? null : scores[key]));
}

function headlines({ deployment }: Scenario, evaluation: IngressEvaluation): Figure[] {
  const { allocation, referenceLatencyMs, steady, flashCrowd, diurnalMultiplier } = evaluation;
  const figures: Figure[] = [
    {
      label: 'Mean latency',
      value: milliseconds(allocation.meanLatencyMs),
      note: `the ideal: ${milliseconds(referenceLatencyMs)}`,
    },
    { label: 'Traffic within 10 ms of the ideal', value: percent(steady.within10Ms) },
  ];
  if (flashCrowd && diurnalMultiplier !== undefined) {
    figures.push(
      { label: 'Largest flash crowd', value: multiple(flashCrowd.multiplier), note: "of one region's traffic" },
      { label: 'Largest daily peak', value: multiple(diurnalMultiplier), note: 'of the given traffic' },
    );
  }
  if (deployment.sites.some(({ cost }) => cost !== undefined)) {
    figures.push({ label: 'Mean site cost', value: allocation.meanSiteCost.toPrecision(3), note: 'for each Mbit/s' });
  }
  return figures;
}

function bulkSections({ classes }: IngressEvaluation): Section[] {
  if (!classes) return [];
  return [
    {
      kind: 'bars',
      title: 'What bulk traffic does to the rest',
      text: 'Every user group also sends a multiple of its traffic as bulk, which may be slow but should harm no one.',
      x: { label: 'Other traffic congested', unit: 'percent' },
      bars: classes.map(({ bulkRatio, congestedFraction }) => ({
        label: `${bulkRatio}x bulk`,
        value: congestedFraction,
      })),
    },
  ];
}

function failureSections({ failures }: IngressEvaluation): Section[] {
  if (!failures?.length) return [];
  const bars = failures
    .map(({ kind, id, savableMbps, overloadedFraction }) => ({
      label: `${kind} ${id}`,
      value: savableMbps * overloadedFraction,
    }))
    .filter(({ value }) => value > 0)
    .slice(0, MOST_BARS);
  const worst: Section = {
    kind: 'bars',
    title: 'The worst failures',
    x: { label: 'Overloaded or cut off, where the ideal is not', unit: 'mbps' },
    bars,
  };
  const all: Section = {
    kind: 'table',
    title: 'Every failure that hits traffic',
    columns: [
      { label: 'Failure' },
      { label: 'Traffic hit', unit: 'mbps' },
      { label: 'The ideal saves', unit: 'mbps' },
      ...SCORE_COLUMNS,
    ],
    rows: failures.map((failure) => [
      `${failure.kind} ${failure.id}`,
      failure.affectedMbps,
      failure.savableMbps,
      ...scoreCells(failure).map((cell) => (failure.savableMbps > 0 ? cell : null)),
    ]),
  };
  return bars.length > 0 ? [worst, all] : [all];
}
