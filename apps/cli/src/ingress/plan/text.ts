import type { IngressEvaluation } from '@pathloom/sculptor';
import { counted, milliseconds, percent, table, whole } from '../../output/text.js';
import { countIngresses, liveIngresses, type Scenario } from '../scenario.js';
import { beside, countPrefixes, describeFit, stopNotice } from '../wording.js';
import type { Outcome } from './outcome.js';

const MOST_ROWS = 12;

export function planTables({ uses, evaluation, anycast }: Outcome): string[] {
  const row = (name: string, { allocation, steady }: IngressEvaluation): string[] => [
    name,
    milliseconds(allocation.meanLatencyMs),
    percent(steady.within10Ms),
    percent(allocation.congestedFraction),
  ];
  const prefixRows = uses
    .slice(0, MOST_ROWS)
    .map(({ ingresses, sites, share }, prefix) => [
      String(prefix),
      whole(ingresses.length),
      whole(sites.length),
      percent(share),
    ]);
  return [
    ...table([['Prefix', 'Ingresses', 'Sites', 'Traffic'], ...prefixRows]),
    ...(uses.length > MOST_ROWS ? [`and ${whole(uses.length - MOST_ROWS)} more`] : []),
    '',
    ...table([
      ['', 'Mean latency', 'Within 10 ms of ideal', 'Congested'],
      row('This plan', evaluation),
      row('Anycast', anycast),
      ['One-per-peering (ideal)', milliseconds(evaluation.referenceLatencyMs), '', ''],
    ]),
  ];
}

export function planFinding({ status, measurements, evaluation, anycast }: Outcome): string[] {
  const { allocation, prefixes, referenceLatencyMs } = evaluation;
  const ms = allocation.meanLatencyMs;
  return [
    ...stopNotice(status, `this is the best plan after ${counted(measurements, 'measurement')}`),
    `With ${countPrefixes(prefixes)}, mean latency is ${milliseconds(ms)}: ${beside(ms, anycast.allocation.meanLatencyMs, 'anycast')}, and ${beside(ms, referenceLatencyMs, 'the ideal')}.`,
    ...describeFit(allocation),
  ];
}

/** How the plan was come by, and why the budget may have left nothing to choose. */
export function planRemarks({ deployment, settings }: Scenario, outcome: Outcome): string[] {
  const { measurements, contradictions, measured } = outcome;
  const { prefixes = 0, keepAnycast } = settings;
  const live = liveIngresses(deployment).length;
  return [
    prefixes >= live && `The budget covers all ${countIngresses(live)}, so each has a prefix of its own.`,
    prefixes === 1 && live > 1 && keepAnycast && 'The only prefix is kept for anycast. --no-keep-anycast frees it.',
    `The plan rests on ${counted(measurements, measured ? 'measurement' : 'simulated measurement')}.`,
    contradictions > 0 && `${counted(contradictions, 'route')} went against earlier ones; the later were believed.`,
    measured !== undefined &&
      measured.guessedFraction > 0 &&
      `${percent(measured.guessedFraction)} of its routes were not seen, and were filled in from what was.`,
  ].filter((line) => typeof line === 'string');
}
