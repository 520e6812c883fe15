import type { FailureAnalysis, RankedFailure } from '@pathloom/ldr';
import { type Failure, formatRate, type Network } from '@pathloom/routing-model';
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

export function failureFinding(
  { status, routing, failures }: FailureAnalysis,
  total: number,
  network: Network,
): string[] {
  const stopped = `Stopped ${status === 'aborted' ? 'by Ctrl-C' : 'at the time limit'} after ${whole(failures.length)} of ${counted(total, 'failure')}.`;
  const caveats = [
    ...(status === 'complete' ? [] : [stopped]),
    ...(routing.status === 'overloaded' ? ['The traffic does not fit even with no failure.'] : []),
  ];
  if (failures.length === 0) return caveats;
  const { disconnecting, congestingBefore, congestingAfter } = countOutcomes(failures);
  const [worst] = failures;
  const harm =
    worst.disconnectedMbps > 0
      ? `cuts off ${formatRate(worst.disconnectedMbps)}`
      : worst.after.overloadedLinks > 0
        ? `leaves a link at ${percent(worst.after.maxUtilization)} in any routing`
        : `adds ${milliseconds(worst.after.addedDelayMs)} of mean delay`;
  return [
    `Of ${counted(failures.length, 'failure')}, ${whole(congestingBefore)} overload a link at first, ${whole(congestingAfter)} still do after re-optimising, and ${whole(disconnecting)} cut traffic off.`,
    `The worst is ${nameFailure(worst, network)}, which ${harm}.`,
    ...caveats,
  ];
}
