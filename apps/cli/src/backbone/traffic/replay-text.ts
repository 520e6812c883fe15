import type { ReplayResult, ReplayRun } from '@pathloom/ldr';
import { formatRate } from '@pathloom/routing-model';
import { counted, milliseconds, percent, table } from '../../output/text.js';

/** The runs to show, each with its name. */
export function namedRuns({ auto, fixed, b4, leastFixed, minutes }: ReplayResult): [string, ReplayRun][] {
  if (minutes === 0) return [];
  return [
    ['Automatic headroom', auto],
    ...leastFixed.slice(0, 1).map((run): [string, ReplayRun] => [`Least fixed, ${headroomOf(run)}`, run]),
    [`Fixed, ${headroomOf(fixed)}`, fixed],
    [`B4, ${headroomOf(b4)}`, b4],
  ];
}

function headroomOf({ headroom, predictor }: ReplayRun): string {
  return `${Number((100 * (headroom ?? 0)).toFixed(2))}%${predictor ? '' : ' with no predictor'}`;
}

/** Rounded down, so that a share just short of a target never shows as meeting it. */
export function share(fraction: number): string {
  return `${Math.floor(10_000 * fraction + 1e-6) / 100}%`;
}

export function totalDelayMs({ meanDelayMs, meanQueueMs }: Pick<ReplayRun, 'meanDelayMs' | 'meanQueueMs'>): number {
  return meanDelayMs + meanQueueMs;
}

export function describeReplay(result: ReplayResult): string[] {
  const header = [
    '',
    `Within ${milliseconds(result.maxQueueMs)}`,
    'Used links',
    'Worst queue',
    'Path delay',
    'With queues',
    'Moved',
  ];
  const rows = namedRuns(result).map(([name, run]) => [
    name,
    share(run.withinLimit),
    share(run.usedWithinLimit),
    ...[Number(run.worstQueueMs.toFixed(1)), run.meanDelayMs, totalDelayMs(run)].map(milliseconds),
    percent(run.movedFraction),
  ]);
  return [...(rows.length > 0 ? [...table([header, ...rows]), ''] : []), ...replayFindings(result)];
}

/** What a replay means, in sentences. */
export function replayFindings(result: ReplayResult): string[] {
  const { status, minutes, auto, target, maxQueueMs, periodMs } = result;
  const cause = status === 'aborted' ? 'Interrupted' : 'Stopped at the time limit';
  if (minutes === 0) return [`${cause} before the first minute was measured.`];
  const period = Math.abs(periodMs - 60_000) < 1000 ? 'minute' : 'period';
  const span = counted(minutes, period) + (period === 'period' ? ` of ${periodMs / 1000} s` : '');
  const sentences = [
    `${status === 'complete' ? 'Over' : `${cause}: over the first`} ${span}, automatic headroom kept queues within ${milliseconds(maxQueueMs)} in ${share(auto.withinLimit)} of link-${period}s${auto.meetsTarget ? '' : `, short of the target of ${share(target)}`}.`,
    comparison(result),
    auto.overloadedMinutes > 0 &&
      `In ${counted(auto.overloadedMinutes, period)} it found no routing with room for the bursts on every link.`,
    auto.unroutedMbps > 0 && `${formatRate(auto.unroutedMbps)} has no path, and is left out.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function comparison({ auto, leastFixed, searched, status, target }: ReplayResult): string | false {
  if (!searched && status !== 'complete') return 'The search for the least fixed headroom was not finished.';
  const least = leastFixed.at(0);
  if (!least) return searched && `No fixed headroom was found that reaches ${share(target)}.`;
  const saving = totalDelayMs(least) > 0 ? 1 - totalDelayMs(auto) / totalDelayMs(least) : 0;
  const amount =
    Math.abs(saving) < 1e-6 ? 'the same as' : `${percent(Math.abs(saving))} ${saving > 0 ? 'less' : 'more'} than`;
  return `Its delay is ${amount} with the least fixed headroom that reaches ${share(target)}, which in hindsight is ${headroomOf(least)}.`;
}
