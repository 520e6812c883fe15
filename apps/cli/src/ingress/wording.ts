import { formatRate } from '@pathloom/routing-model';
import type { Allocation, IngressPlan, StrategyName } from '@pathloom/sculptor';
import { counted, milliseconds, percent, someOf, whole } from '../output/text.js';

export const STRATEGY_LABELS: Record<StrategyName, string> = {
  sculptor: 'SCULPTOR',
  painter: 'PAINTER',
  anyopt: 'AnyOpt',
  anycast: 'Anycast',
  unicast: 'Unicast',
  onePerPeering: 'One-per-peering',
};

export const IDEAL = 'The ideal is one-per-peering: a prefix for every ingress, so that any user can be sent anywhere.';

export function countPrefixes(count: number): string {
  return `${whole(count)} ${count === 1 ? 'prefix' : 'prefixes'}`;
}

/** A difference of latencies, without the noise of rounding. */
export function gap(ms: number): string {
  return milliseconds(Number(ms.toFixed(2)));
}

/** `3 ms above anycast`, `the same as anycast`. */
export function beside(ms: number, otherMs: number, other: string): string {
  const difference = Math.abs(ms - otherMs);
  return difference < 0.005
    ? `the same as ${other}`
    : `${gap(difference)} ${ms > otherMs ? 'above' : 'below'} ${other}`;
}

export function multiple(multiplier: number): string {
  return multiplier === Infinity ? 'no limit' : `${multiplier.toFixed(2)}x`;
}

/** Says that work was cut short, and what the result is then. */
export function stopNotice(status: IngressPlan['status'], outcome: string): string[] {
  return status === 'complete'
    ? []
    : [`Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'}: ${outcome}.`];
}

/** Whether the traffic fits, and whether all of it has a route. */
export function describeFit({
  overloaded,
  congestedFraction,
  maxUtilization,
  unrouted,
  unroutedMbps,
}: Allocation): string[] {
  const fit =
    overloaded.length === 0
      ? 'Nothing is over capacity.'
      : `Traffic does not fit: ${percent(congestedFraction)} of it is congested, with loads of up to ${percent(maxUtilization)} of capacity (${someOf(overloaded, 3)}).`;
  if (unrouted.length === 0) return [fit];
  const groups = `${counted(unrouted.length, 'user group')} (${someOf(unrouted, 3)})`;
  return [
    fit,
    `There is no route for ${groups}, with ${formatRate(unroutedMbps)}. The latencies leave that traffic out.`,
  ];
}
