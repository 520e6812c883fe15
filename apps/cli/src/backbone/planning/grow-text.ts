import type { TrafficScore } from '@pathloom/ldr';
import { formatRate } from '@pathloom/routing-model';
import { counted, milliseconds, percent, table, whole } from '../../output/text.js';
import { growthTable } from './grow-table.js';
import { type Grown, stepsOf } from './grown.js';

/** A plan for a person: each step with what it achieves, and then what that means. */
export function describeGrowth(grown: Grown): string[] {
  const { heading, columns, rows } = growthTable(grown);
  const lines = rows.map(({ step, name, values }, at) => {
    const mark = step === 0 ? '' : rows[at - 1].step === step ? '   and ' : `${step}. `;
    return [mark + name, ...values.map((value, column) => (value === null ? '' : columns[column].show(value)))];
  });
  return [...table([[heading, ...columns.map(({ label }) => label)], ...lines]), '', ...growthVerdict(grown)];
}

/** What the plan achieves, why it ends where it does, and how hard it was searched for. */
export function growthVerdict(grown: Grown): string[] {
  const count = stepsOf(grown).reduce((sum, { links }) => sum + links.length, 0);
  if (count === 0) return ending(grown, '');
  const action = `${grown.mode === 'upgrade' ? 'Upgrading' : 'Adding'} ${counted(count, 'link')}`;
  const effect =
    grown.mode === 'llpd'
      ? `raises LLPD from ${grown.plan.before.llpd.toFixed(3)} to ${grown.plan.after.llpd.toFixed(3)}`
      : trafficEffect(grown.plan.before, grown.plan.after);
  return [`${action} ${effect}.`, ...ending(grown, 'further '), ...thoroughness(grown)];
}

function trafficEffect(before: TrafficScore, after: TrafficScore): string {
  const effects: string[] = [];
  if (after.unroutedMbps < before.unroutedMbps) {
    effects.push(`gives a path to ${formatRate(before.unroutedMbps - after.unroutedMbps)} that had none`);
  }
  if (before.totalOverload > 0 || after.totalOverload > 0) {
    const peaks = `the busiest link from ${percent(before.maxUtilization)} to ${percent(after.maxUtilization)}`;
    effects.push(
      after.totalOverload > 0
        ? `takes ${peaks}, so the traffic does not yet fit`
        : `lets the traffic fit, taking ${peaks}`,
    );
  }
  const delays = `from ${milliseconds(before.meanDelayMs)} to ${milliseconds(after.meanDelayMs)}`;
  if (effects.length > 0) return `${effects.join(', and ')}; mean delay goes ${delays}`;
  return `cuts mean delay by ${percent(1 - after.meanDelayMs / before.meanDelayMs)}, ${delays}`;
}

function ending(grown: Grown, further: string): string[] {
  const { status } = grown.plan;
  if (status === 'complete') return [];
  if (status === 'time-limit' || status === 'aborted') {
    const found = further ? ': this is the best plan so far' : ', before a link that helps was found';
    return [`Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'}${found}.`];
  }
  const subject = `${further}${grown.mode === 'upgrade' ? 'upgrade' : 'candidate link'}`;
  const goal = grown.mode === 'llpd' ? 'raises LLPD' : 'helps this traffic';
  const lines = [
    status === 'no-gain' ? `No ${subject} ${goal}.` : `No ${subject} on the shortlist ${goal}. --exhaustive tries all.`,
  ];
  if (grown.mode !== 'upgrade') return lines;
  if (grown.plan.after.unroutedMbps > 0) lines.push('Some traffic has no path, and only a new link can give it one.');
  if (grown.linksAsked !== undefined)
    lines.push('Links that only pay off together are found if --links allows for them all.');
  return lines;
}

function thoroughness(grown: Grown): string[] {
  const steps = stepsOf(grown);
  const rough = steps.find(({ exhaustive }) => !exhaustive);
  if (!rough)
    return [
      grown.mode === 'upgrade'
        ? 'Each gain was measured by routing again.'
        : 'At each step, no other candidate does better.',
    ];
  const sizes = `${whole(rough.measured)} of ${counted(rough.candidates, 'candidate')}`;
  return [
    `The figures are exact. The choice is from a shortlist (${sizes} in step ${steps.indexOf(rough) + 1}); --exhaustive tries all.`,
  ];
}
