import { type Deployment, formatRate } from '@pathloom/routing-model';
import type { IngressEvaluation, LatencyComparison } from '@pathloom/sculptor';
import { counted, milliseconds, percent, table } from '../../output/text.js';
import { beside, countPrefixes, describeFit, gap, IDEAL, stopNotice } from '../wording.js';

/** The steady state, and each kind of failure that was evaluated. */
export function situations({ steady, linkFailures, siteFailures }: IngressEvaluation): [string, LatencyComparison][] {
  const all = { 'Steady state': steady, 'A link fails': linkFailures, 'A site fails': siteFailures };
  return Object.entries(all).flatMap(([name, scores]) => (scores ? [[name, scores]] : []));
}

export function evaluationTable(evaluation: IngressEvaluation): string[] {
  return table([
    ['', 'Above ideal', 'Within 10 ms', '50 ms', '100 ms', 'Overloaded'],
    ...situations(evaluation).map(([name, scores]) => [
      name,
      scores.overloadedFraction < 1 ? gap(scores.latencyGapMs) : '-',
      ...[scores.within10Ms, scores.within50Ms, scores.within100Ms, scores.overloadedFraction].map(percent),
    ]),
  ]);
}

export function evaluationFinding(name: string, evaluation: IngressEvaluation): string[] {
  const { status, prefixes, allocation, referenceLatencyMs, linkFailures, siteFailures } = evaluation;
  const ms = allocation.meanLatencyMs;
  const lines = [
    ...stopNotice(status, 'the parts that were not finished are left out'),
    `${name} gives a mean latency of ${milliseconds(ms)} with ${countPrefixes(prefixes)}, ${beside(ms, referenceLatencyMs, 'the ideal')}.`,
    ...describeFit(allocation),
  ];
  if (!linkFailures || !siteFailures) return lines;
  const [link, site] = [linkFailures, siteFailures].map(({ overloadedFraction }) => percent(overloadedFraction));
  const hopeless = (evaluation.failures ?? []).filter(
    ({ savableMbps, affectedMbps }) => savableMbps < 0.999 * affectedMbps,
  );
  return [
    ...lines,
    `A link's failure overloads ${link} of its traffic that the ideal would save, and a site's ${site}.`,
    ...(hopeless.length > 0
      ? [`In ${counted(hopeless.length, 'failure')}, even the ideal cannot save all of it.`]
      : []),
  ];
}

export function evaluationRemarks({ sites }: Deployment, evaluation: IngressEvaluation): string[] {
  const { failures, classes, allocation } = evaluation;
  const lines: string[] = [];
  const worst = failures?.at(0);
  if (worst && worst.overloadedFraction > 0) {
    const harm = formatRate(worst.savableMbps * worst.overloadedFraction);
    lines.push(
      `The worst failure is of the ${worst.kind} ${worst.id}, which leaves ${harm} of its own traffic overloaded or cut off.`,
    );
  }
  lines.push(...describeSurges(evaluation));
  if (classes) {
    const outcomes = classes.map(
      ({ bulkRatio, congestedFraction }) => `${percent(congestedFraction)} at ${bulkRatio}x`,
    );
    lines.push(`Bulk traffic, as a multiple of the rest, congests this much of the rest: ${outcomes.join(', ')}.`);
  }
  if (sites.some(({ cost }) => cost !== undefined)) {
    lines.push(`Site cost averages ${Number(allocation.meanSiteCost.toPrecision(3))} for each Mbit/s.`);
  }
  return [...lines, IDEAL];
}

export function describeSurges({ flashCrowd, diurnalMultiplier }: IngressEvaluation): string[] {
  if (!flashCrowd || diurnalMultiplier === undefined) return [];
  const { multiplier, site } = flashCrowd;
  return [
    site === null
      ? 'No capacity limits a flash crowd.'
      : `A flash crowd fits up to ${multiplier.toFixed(2)} times a region's traffic; the tightest region is around ${site}.`,
    diurnalMultiplier === Infinity
      ? 'No capacity limits the daily cycle.'
      : `The daily cycle fits with peaks of up to ${diurnalMultiplier.toFixed(2)} times the given traffic.`,
  ];
}
