import type { CsvCell } from '@pathloom/formats';
import type {
  DiversityOptions,
  DiversityScore,
  GrowthPlan,
  GrowthStep,
  LinkUpgrade,
  NewLink,
  TrafficScore,
} from '@pathloom/ldr';
import type { Scenario } from '../scenario.js';
import type { Subject } from './subject.js';

interface ForTraffic {
  subject: Subject & Scenario;
  headroom: number;
  linksAsked?: number;
}

/** A plan, with what it was made for. */
export type Grown =
  | { mode: 'llpd'; subject: Subject; plan: GrowthPlan<NewLink, DiversityScore>; rule: Required<DiversityOptions> }
  | ({ mode: 'delay'; plan: GrowthPlan<NewLink, TrafficScore> } & ForTraffic)
  | ({ mode: 'upgrade'; plan: GrowthPlan<LinkUpgrade, TrafficScore> } & ForTraffic);

/** The steps of any kind of plan. */
export function stepsOf({ plan }: Grown): GrowthStep<NewLink | LinkUpgrade, DiversityScore | TrafficScore>[] {
  return plan.steps;
}

/** What `--json` prints. */
export function growthSummary(grown: Grown): object {
  const { status, before, after, steps } = grown.plan;
  const { network, warnings } = grown.subject;
  return {
    by: grown.mode === 'llpd' ? 'llpd' : 'delay',
    action: grown.mode === 'upgrade' ? 'upgrade' : 'add',
    status,
    before,
    after,
    steps,
    ...(grown.mode === 'llpd' ? grown.rule : { headroom: grown.headroom, ...grown.subject.origin }),
    nodeCount: network.order,
    linkCount: network.size,
    warnings,
  };
}

/** A header, and a row for each link with the figures of its step. */
export function growthRows(grown: Grown): CsvCell[][] {
  const columns =
    grown.mode === 'upgrade'
      ? ['link', 'capacityMbps', 'addedMbps', 'priceMs']
      : ['capacityMbps', 'delayMs', 'lengthKm', 'oneWay'];
  const scores = Object.keys(grown.plan.before);
  const pick = (from: object, keys: string[]): CsvCell[] => keys.map((key) => (from as Record<string, CsvCell>)[key]);
  return [
    [
      'step',
      'source',
      'target',
      ...columns,
      ...['Before', 'After'].flatMap((when) => scores.map((key) => key + when)),
      'exhaustive',
      'status',
    ],
    ...stepsOf(grown).flatMap(({ links, before, after, exhaustive }, at) =>
      links.map((link) => {
        const figures = [...pick(before, scores), ...pick(after, scores)];
        return [at + 1, link.source, link.target, ...pick(link, columns), ...figures, exhaustive, grown.plan.status];
      }),
    ),
  ];
}
