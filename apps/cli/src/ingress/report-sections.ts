import type { Section } from '@pathloom/report';
import type { Deployment } from '@pathloom/routing-model';
import type { Allocation, IngressEvaluation } from '@pathloom/sculptor';
import { warningNotes } from '../output/report-file.js';
import { describeAssumptions, describeService, type Scenario } from './scenario.js';
import { IDEAL } from './wording.js';

/** The line under a report's finding, and its closing notes. */
export function reportFrame(scenario: Scenario, ...notes: string[]): { subject: string; notes: string[] } {
  return {
    subject: [describeService(scenario), ...describeAssumptions(scenario)].join(' '),
    notes: [IDEAL, ...notes, ...warningNotes(scenario.warnings)],
  };
}

/** Sites have no links to lay them out by, so without coordinates they are bars. */
export function siteLoads({ sites }: Deployment, allocation: Allocation, title = 'Where traffic comes in'): Section {
  const loads = allocation.sites.map(({ loadMbps }) => loadMbps);
  const scale = { label: 'Load', unit: 'mbps' } as const;
  if (sites.some(({ latitude, longitude }) => latitude === undefined || longitude === undefined)) {
    const bars = sites.map(({ id }, at) => ({ label: id, value: loads[at] }));
    return { kind: 'bars', title, x: scale, bars: bars.sort((a, b) => b.value - a.value) };
  }
  const nodes = sites.map(({ id, latitude, longitude }, at) => ({ id, latitude, longitude, size: loads[at] }));
  return { kind: 'map', title, text: "A site's area grows with its load.", nodes, sizeScale: scale, links: [], scale };
}

export function gapDistribution(evaluations: [name: string, evaluation: IngressEvaluation][]): Section {
  return {
    kind: 'distribution',
    title: 'How far users are from the ideal',
    text: 'The share of traffic that is within so many milliseconds of its ideal latency. Higher is better. Users below 0 have capacity that the ideal gives to others.',
    x: { label: 'Latency above the ideal', unit: 'ms' },
    of: 'traffic',
    series: evaluations.map(([name, { gapPercentilesMs }]) => ({ name, values: gapPercentilesMs })),
  };
}

export function ingressLoads({ ingresses }: Deployment, allocation: Allocation): Section {
  const rows = allocation.ingresses.map((load, at) => ({ ...ingresses[at], ...load }));
  return {
    kind: 'table',
    title: 'The load on each ingress',
    columns: [
      { label: 'Ingress' },
      { label: 'Site' },
      { label: 'Load', unit: 'mbps' },
      { label: 'Capacity', unit: 'mbps' },
      { label: 'Utilization', unit: 'percent' },
    ],
    rows: rows
      .sort((a, b) => b.loadMbps - a.loadMbps)
      .map(({ id, site, loadMbps, capacityMbps, utilization }) => [
        id,
        site,
        loadMbps,
        capacityMbps ?? null,
        utilization,
      ]),
  };
}
