import type { Report } from '@pathloom/report';
import { milliseconds, percent, someOf, whole } from '../../output/text.js';
import { gapDistribution, ingressLoads, reportFrame, siteLoads } from '../report-sections.js';
import type { Scenario } from '../scenario.js';
import type { Outcome } from './outcome.js';
import { planFinding, planRemarks } from './text.js';

export function planReport(scenario: Scenario, outcome: Outcome): Report {
  const { deployment } = scenario;
  const { evaluation, anycast, uses } = outcome;
  const { allocation, steady, referenceLatencyMs } = evaluation;
  const anycastMs = anycast.allocation.meanLatencyMs;
  return {
    title: 'Ingress plan',
    finding: planFinding(outcome).join(' '),
    ...reportFrame(scenario, ...planRemarks(scenario, outcome)),
    figures: [
      {
        label: 'Mean latency',
        value: milliseconds(allocation.meanLatencyMs),
        note: `anycast: ${milliseconds(anycastMs)}`,
      },
      {
        label: 'Traffic within 10 ms of the ideal',
        value: percent(steady.within10Ms),
        note: `anycast: ${percent(anycast.steady.within10Ms)}`,
      },
      { label: 'Traffic congested', value: percent(allocation.congestedFraction) },
      { label: 'Prefixes', value: whole(evaluation.prefixes) },
    ],
    sections: [
      siteLoads(deployment, allocation),
      {
        kind: 'bars',
        title: 'Mean latency',
        x: { label: 'Mean latency', unit: 'ms' },
        bars: [
          { label: 'Anycast', value: anycastMs },
          { label: 'This plan', value: allocation.meanLatencyMs },
          { label: 'The ideal', value: referenceLatencyMs },
        ],
      },
      gapDistribution([
        ['This plan', evaluation],
        ['Anycast', anycast],
      ]),
      {
        kind: 'table',
        title: 'Where each prefix is advertised',
        columns: [
          { label: 'Prefix', unit: 'count' },
          { label: 'Traffic', unit: 'percent' },
          { label: 'Ingresses', unit: 'count' },
          { label: 'Sites' },
        ],
        rows: uses.map(({ share, ingresses, sites }, prefix) => [prefix, share, ingresses.length, someOf(sites, 8)]),
      },
      ingressLoads(deployment, allocation),
    ],
  };
}
