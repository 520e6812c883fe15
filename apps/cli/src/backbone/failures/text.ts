import type { FailureAnalysis, RankedFailure } from '@pathloom/ldr';
import { type Failure, formatRate, type Network, type RoutingMetrics } from '@pathloom/routing-model';
import { counted, milliseconds, percent, table, whole } from '../../output/text.js';

/** How many faults do each kind of harm. */
export interface OutcomeCounts {
  disconnecting: number;
  congestingBefore: number;
  congestingAfter: number;
}

export function countOutcomes(failures: readonly RankedFailure[]): OutcomeCounts {
  return {
    disconnecting: failures.filter(({ disconnectedMbps }) => disconnectedMbps > 0).length,
    congestingBefore: failures.filter(({ before }) => before.overloadedLinks > 0).length,
    congestingAfter: failures.filter(({ after }) => after.overloadedLinks > 0).length,
  };
}

/** `link Lyon–Milan`, `node Paris`. */
export function nameFailure({ kind, name, links }: Failure, network: Network): string {
  if (kind !== 'link' || links.length === 1) return `${kind} ${name}`;
  const [source, target] = network.extremities(name);
  return `link ${source}–${target}${name.slice(`${source}>${target}`.length)}`;
}

export function failureTable(failures: readonly RankedFailure[], network: Network): string[] {
  if (failures.length === 0) return [];
  const rate = (mbps: number): string => (mbps > 0 ? formatRate(mbps) : '-');
  return table([
    ['', '', 'Before re-optimising', '', 'After', '', ''],
    ['Failure', 'Cut off', 'Over capacity', 'Busiest', 'Over capacity', 'Busiest', 'Added delay'],
    ...failures.map((failure) => [
      nameFailure(failure, network),
      rate(failure.disconnectedMbps),
      ...[failure.before, failure.after].flatMap((state) => [rate(state.excessMbps), percent(state.maxUtilization)]),
      milliseconds(failure.after.addedDelayMs),
    ]),
  ]);
}

/** `intact` measures the routing that the failures strike. */
export function failureFinding(
  { status, routing, failures }: FailureAnalysis,
  intact: RoutingMetrics,
  total: number,
  network: Network,
): string[] {
  const stopped = `Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'} after ${whole(failures.length)} of ${counted(total, 'failure')}.`;
  const misfit = intact.overloadedLinks.length > 0 ? 'The traffic does not fit' : 'No routing keeps the headroom free';
  const caveats = [
    ...(status === 'complete' ? [] : [stopped]),
    ...(routing.status === 'overloaded' ? [`${misfit} even with no failure.`] : []),
    ...(intact.unroutedMbps > 0
      ? [`${formatRate(intact.unroutedMbps)} has no path even with no failure, and is left out.`]
      : []),
  ];
  if (failures.length === 0) return caveats;
  const { disconnecting, congestingBefore, congestingAfter } = countOutcomes(failures);
  const some = (count: number, one: string, many: string): string =>
    count === 0 ? `none ${one}` : `${whole(count)} ${count === 1 ? one : many}`;
  return [
    `Of ${counted(failures.length, 'failure')}, ${some(congestingBefore, 'overloads', 'overload')} a link at first, ${some(congestingAfter, 'does', 'do')} after re-optimising, and ${some(disconnecting, 'cuts', 'cut')} traffic off.`,
    ...describeWorst(failures[0], network),
    ...caveats,
  ];
}

function describeWorst(worst: RankedFailure, network: Network): string[] {
  const { disconnectedMbps, after } = worst;
  const harms = [
    ...(disconnectedMbps > 0 ? [`cuts off ${formatRate(disconnectedMbps)}`] : []),
    ...(after.overloadedLinks > 0 ? [`leaves a link at ${percent(after.maxUtilization)} or more in any routing`] : []),
  ];
  if (harms.length === 0 && after.addedDelayMs > 0)
    harms.push(`adds ${milliseconds(after.addedDelayMs)} of mean delay`);
  return harms.length > 0
    ? [`The worst after re-optimising is ${nameFailure(worst, network)}, which ${harms.join(' and ')}.`]
    : [];
}
