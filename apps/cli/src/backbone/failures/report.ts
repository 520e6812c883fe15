import type { RankedFailure } from '@pathloom/ldr';
import type { Report, Section } from '@pathloom/report';
import type { Network } from '@pathloom/routing-model';
import { warningNotes } from '../../output/report-file.js';
import { whole } from '../../output/text.js';
import { networkMap } from '../network-map.js';
import { describeScenario, type Scenario } from '../scenario.js';
import { countOutcomes, nameFailure } from './text.js';

const PHASES = { before: 'Before re-optimising', after: 'After re-optimising' } as const;

export function failureReport(scenario: Scenario, failures: RankedFailure[], finding: string[]): Report {
  const { network } = scenario;
  const { disconnecting, congestingBefore, congestingAfter } = countOutcomes(failures);
  const peaks: Section = {
    kind: 'distribution',
    title: 'The busiest link after each failure',
    x: { label: 'Utilization', unit: 'percent' },
    of: 'failures',
    series: (['after', 'before'] as const).map((when) => ({
      name: PHASES[when],
      values: failures.map((failure) => failure[when].maxUtilization),
    })),
  };
  const page = { title: 'Single failures', finding: finding.join(' '), subject: describeScenario(scenario) };
  // With nothing tried, counts of 0 would pass for good news.
  if (failures.length === 0) return { ...page, sections: [], notes: warningNotes(scenario.warnings) };
  return {
    ...page,
    figures: [
      { label: 'Failures tried', value: whole(failures.length) },
      { label: 'Overload a link at first', value: whole(congestingBefore) },
      { label: 'Still do after re-optimising', value: whole(congestingAfter) },
      { label: 'Cut traffic off', value: whole(disconnecting) },
    ],
    sections: [...linkMap(network, failures), peaks, ranking(network, failures)],
    notes: [
      'Before re-optimising, a demand moves to its surviving paths, or else to the shortest that is left.',
      'Traffic to and from a failed node is lost whatever the routing, and does not count as cut off.',
      ...warningNotes(scenario.warnings),
    ],
  };
}

function linkMap(network: Network, failures: RankedFailure[]): Section[] {
  const ofLinks = failures.filter(({ kind }) => kind === 'link');
  const byLink = new Map(ofLinks.flatMap((failure) => failure.links.map((link) => [link, failure] as const)));
  const map = networkMap(network, {
    title: 'What the loss of each link does',
    text: 'A link is coloured by what its failure cuts off or puts over capacity, before re-optimising.',
    scale: { label: 'Harm', unit: 'mbps' },
    value: (link) => {
      const failure = byLink.get(link);
      return failure && failure.disconnectedMbps + failure.before.excessMbps;
    },
    marked: (link) => {
      const failure = byLink.get(link);
      return failure !== undefined && failure.disconnectedMbps + failure.after.excessMbps > 0;
    },
    markLabel: 'No routing makes up for it',
  });
  return ofLinks.length > 0 ? [map] : [];
}

function ranking(network: Network, failures: RankedFailure[]): Section {
  return {
    kind: 'table',
    title: 'Failures by harm',
    columns: [
      { label: 'Failure' },
      { label: 'Traffic hit', unit: 'mbps' },
      { label: 'Cut off', unit: 'mbps' },
      ...['before', 'after'].flatMap((when) => [
        { label: `Rank ${when}`, unit: 'count' as const },
        { label: `Over capacity ${when}`, unit: 'mbps' as const },
        { label: `Busiest ${when}`, unit: 'percent' as const },
      ]),
      { label: 'Added delay after', unit: 'ms' },
    ],
    rows: failures.map((failure) => {
      const { affectedMbps, disconnectedMbps, rankBefore, before, rankAfter, after } = failure;
      const phases = [
        rankBefore,
        before.excessMbps,
        before.maxUtilization,
        rankAfter,
        after.excessMbps,
        after.maxUtilization,
      ];
      return [nameFailure(failure, network), affectedMbps, disconnectedMbps, ...phases, after.addedDelayMs];
    }),
  };
}
