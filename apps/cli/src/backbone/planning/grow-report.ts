import { pathDiversity, routeLeastDelay } from '@pathloom/ldr';
import type { Report, Section } from '@pathloom/report';
import { evaluateRouting } from '@pathloom/routing-model';
import { warningNotes } from '../../output/report-file.js';
import { networkMap } from '../network-map.js';
import { apaDistribution, blockedPairsScale } from './diversity-report.js';
import { growthTable, measures } from './grow-table.js';
import { growthVerdict } from './grow-text.js';
import type { Grown } from './grown.js';

/** The page for `backbone grow`. */
export async function growReport(grown: Grown): Promise<Report> {
  const { subject, mode, plan } = grown;
  const [finding, ...details] = growthVerdict(grown);
  const { heading, columns, rows } = growthTable(grown);
  const measured = measures(grown);
  const steps: Section = {
    kind: 'table',
    title: 'The plan',
    text: ['Each step is measured with all those before it made.', ...details].join(' '),
    columns: [
      { label: 'Step', unit: 'count' },
      { label: heading },
      ...columns.map(({ label, unit }) => ({ label, unit })),
    ],
    rows: rows.map(({ step, name, values }) => [step, name, ...values]),
  };
  const [{ label, unit, values }] = measured;
  const curve: Section = {
    kind: 'lines',
    title: `${label} after each step`,
    x: { label: 'Steps made', unit: 'count' },
    y: { label, unit },
    series: [{ name: label, points: values.map((y, x) => ({ x, y })) }],
  };
  const [map, ...others] = await grownSections(grown);
  const stopped = plan.steps.length > 0 && (plan.status === 'time-limit' || plan.status === 'aborted');
  return {
    title: `Links to ${mode === 'upgrade' ? 'upgrade in' : 'add to'} ${subject.name}`,
    finding: stopped ? `${finding} ${details[0]}` : finding,
    subject: subject.heading,
    figures: measured.map(({ label, show, values }) => ({
      label,
      value: show(values[values.length - 1]),
      note: `${show(values[0])} today`,
    })),
    sections: [map, steps, ...(plan.steps.length > 1 ? [curve] : []), ...others],
    notes: warningNotes(subject.warnings),
  };
}

/** The map of the grown network, and what else is worked out on the way to it. */
async function grownSections(grown: Grown): Promise<Section[]> {
  const [today, { network }] = [grown.subject.network, grown.plan];
  const changes = {
    title: 'The network with the plan made',
    markLabel: grown.mode === 'upgrade' ? 'Upgraded' : 'New link',
    marked: (key: string) =>
      !today.hasEdge(key) ||
      today.getEdgeAttribute(key, 'capacityMbps') !== network.getEdgeAttribute(key, 'capacityMbps'),
  };
  if (grown.mode === 'llpd') {
    const after = pathDiversity(network, grown.rule);
    return [
      networkMap(network, { ...changes, ...blockedPairsScale(network, after) }),
      apaDistribution({ Today: pathDiversity(today, grown.rule), 'With the plan': after }),
    ];
  }
  const routing = await routeLeastDelay(network, grown.subject.demands, { headroom: grown.headroom });
  const loads = new Map(evaluateRouting(network, routing).links.map(({ link, utilization }) => [link, utilization]));
  const scale = { label: 'Utilization', unit: 'percent', limit: 1 - grown.headroom } as const;
  return [networkMap(network, { ...changes, scale, value: (key) => loads.get(key), routing })];
}
