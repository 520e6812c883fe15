import type { ReplayFigures, ReplayResult } from '@pathloom/ldr';
import type { Axis, Report, Section } from '@pathloom/report';
import type { Network } from '@pathloom/routing-model';
import { warningNotes } from '../../output/report-file.js';
import { milliseconds, percent } from '../../output/text.js';
import { networkMap } from '../network-map.js';
import { describeScenario, type Scenario } from '../scenario.js';
import { namedRuns, replayFindings, share, totalDelayMs } from './replay-text.js';

export function replayReport(scenario: Scenario, result: ReplayResult): Report {
  const { auto, minutes, maxQueueMs } = result;
  const [finding, ...more] = replayFindings(result);
  const page = {
    title: `Traffic replay on ${scenario.name}`,
    finding,
    subject: describeScenario(scenario),
    notes: warningNotes(scenario.warnings),
  };
  if (minutes === 0) return { ...page, sections: [] };
  return {
    ...page,
    figures: [
      {
        label: `Link-minutes within ${milliseconds(maxQueueMs)}`,
        value: share(auto.withinLimit),
        note: `the target is ${share(result.target)}`,
      },
      { label: 'Worst queue', value: milliseconds(Number(auto.worstQueueMs.toFixed(1))) },
      { label: 'Mean delay', value: milliseconds(totalDelayMs(auto)), note: 'queues included' },
      { label: 'Traffic moved', value: percent(auto.movedFraction), note: 'at each new routing' },
    ],
    sections: [
      comparisonTable(result, more.join(' ')),
      byMinute(result, { label: 'Worst queue', unit: 'ms' }, ({ worstQueueMs }) => worstQueueMs),
      byMinute(result, { label: 'Path delay', unit: 'ms' }, ({ meanDelayMs }) => meanDelayMs),
      ...linkSections(scenario.network, result),
    ],
  };
}

function comparisonTable(result: ReplayResult, text: string): Section {
  return {
    kind: 'table',
    title: 'Beside fixed headroom and B4',
    text,
    columns: [
      { label: 'Routing' },
      { label: 'Within the limit', unit: 'percent' },
      { label: 'On used links', unit: 'percent' },
      ...['Worst queue', 'Path delay', 'With queues'].map((label) => ({ label, unit: 'ms' as const })),
      { label: 'Moved', unit: 'percent' },
    ],
    rows: namedRuns(result).map(([name, run]) => [
      name,
      roundedDown(run.withinLimit),
      roundedDown(run.usedWithinLimit),
      run.worstQueueMs,
      run.meanDelayMs,
      totalDelayMs(run),
      run.movedFraction,
    ]),
  };
}

/** To the table's precision, so that a share just short of the target never shows as meeting it. */
function roundedDown(fraction: number): number {
  return Math.floor(1000 * fraction + 1e-6) / 1000;
}

function byMinute(result: ReplayResult, y: Axis, pick: (minute: ReplayFigures) => number): Section {
  return {
    kind: 'lines',
    title: `${y.label} over time`,
    x: { label: 'Minutes from the start', unit: 'number' },
    y,
    series: namedRuns(result).map(([name, { minutes }]) => ({
      name,
      points: minutes.map((minute, i) => ({ x: ((i + 1) * result.periodMs) / 60_000, y: pick(minute) })),
    })),
  };
}

function linkSections(network: Network, { auto, maxQueueMs }: ReplayResult): Section[] {
  const byKey = new Map(auto.links.map((link) => [link.link, link]));
  const ranked = auto.links.toSorted(
    (a, b) => b.worstQueueMs - a.worstQueueMs || b.meanUtilization - a.meanUtilization,
  );
  return [
    networkMap(network, {
      title: 'Load with automatic headroom',
      scale: { label: 'Mean utilization', unit: 'percent', limit: 1 },
      value: (key) => byKey.get(key)?.meanUtilization,
      marked: (key) => Boolean(byKey.get(key)?.minutesOverLimit),
      markLabel: `Queued for more than ${milliseconds(maxQueueMs)}`,
    }),
    {
      kind: 'table',
      title: 'Links with automatic headroom',
      columns: [
        { label: 'From' },
        { label: 'To' },
        { label: 'Mean utilization', unit: 'percent' },
        { label: 'Worst queue', unit: 'ms' },
        { label: 'Minutes over the limit', unit: 'count' },
      ],
      rows: ranked.map(({ link, meanUtilization, worstQueueMs, minutesOverLimit }) => [
        ...network.extremities(link),
        meanUtilization,
        worstQueueMs,
        minutesOverLimit,
      ]),
    },
  ];
}
