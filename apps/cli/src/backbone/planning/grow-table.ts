import type { LinkUpgrade, NewLink, TrafficScore } from '@pathloom/ldr';
import type { Unit } from '@pathloom/report';
import { formatRate } from '@pathloom/routing-model';
import { milliseconds, percent, whole } from '../../output/text.js';
import { type Grown, stepsOf } from './grown.js';

/** A column of figures, for a terminal or a page. */
export interface Column {
  label: string;
  unit: Unit;
  show: (value: number) => string;
}

/** A measure of the network, with its value before any step and after each. */
export interface Measure extends Column {
  values: number[];
}

/** The measures worth showing, the plan's own goal first. */
export function measures(grown: Grown): Measure[] {
  if (grown.mode === 'llpd') {
    const values = [grown.plan.before, ...grown.plan.steps.map(({ after }) => after)].map(({ llpd }) => llpd);
    return [{ label: 'LLPD', unit: 'number', show: (llpd) => llpd.toFixed(3), values }];
  }
  const { before, steps } = grown.plan;
  const of = (key: keyof TrafficScore): number[] => [before[key], ...steps.map(({ after }) => after[key])];
  const unrouted: Measure = { label: 'No path', unit: 'mbps', show: formatRate, values: of('unroutedMbps') };
  const overload: Measure = { label: 'All overload', unit: 'percent', show: percent, values: of('totalOverload') };
  return [
    { label: 'Mean delay', unit: 'ms', show: milliseconds, values: of('meanDelayMs') },
    { label: 'Busiest link', unit: 'percent', show: percent, values: of('maxUtilization') },
    ...[overload, unrouted].filter(({ values }) => values.some((value) => value > 0)),
  ];
}

/** The plan as a row for today and one for each link. Links that go together have their figures on the last. */
export function growthTable(grown: Grown): {
  heading: string;
  columns: Column[];
  rows: { step: number; name: string; values: (number | null)[] }[];
} {
  const capacity: Column = { label: 'Capacity', unit: 'mbps', show: formatRate };
  const delay: Column = { label: 'Delay', unit: 'ms', show: milliseconds };
  const facts: Column[] =
    grown.mode === 'upgrade'
      ? [capacity, { ...capacity, label: 'Add' }, { ...delay, label: 'Price' }]
      : [capacity, { label: 'km', unit: 'count', show: whole }, delay];
  const factsOf = (link: NewLink | LinkUpgrade): (number | null)[] =>
    'addedMbps' in link
      ? [link.capacityMbps, link.addedMbps, link.priceMs]
      : [link.capacityMbps, link.lengthKm === null ? null : Math.round(link.lengthKm), link.delayMs];
  const measured = measures(grown);
  const rows = stepsOf(grown).flatMap(({ links }, at) =>
    links.map((link, place) => {
      const scores = measured.map(({ values }) => (place === links.length - 1 ? values[at + 1] : null));
      const name = `${link.source} ${'oneWay' in link ? 'to' : '-'} ${link.target}`;
      return { step: at + 1, name, values: [...factsOf(link), ...scores] };
    }),
  );
  const today = {
    step: 0,
    name: 'Today',
    values: [...facts.map(() => null), ...measured.map(({ values }) => values[0])],
  };
  return {
    heading: grown.mode === 'upgrade' ? 'Upgrade' : 'New link',
    columns: [...facts, ...measured],
    rows: [today, ...rows],
  };
}
