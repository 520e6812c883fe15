import { replay, type ReplayResult, type ReplayRun } from '@pathloom/ldr';
import { checkDestinations } from '../../output/destination.js';
import { writeJsonFile } from '../../output/json-file.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { describeScenario, warn } from '../scenario.js';
import { openSeries, type ReplayFlags, type SeriesScenario } from './open-series.js';
import { replayReport } from './replay-report.js';
import { describeReplay } from './replay-text.js';

export async function replaySeries(topology: string, files: string[], flags: ReplayFlags): Promise<void> {
  const paths = flags.demands === undefined ? files : [flags.demands, ...files];
  checkDestinations([flags.out, flags.report], [topology, flags.nodes, ...paths]);
  const scenario = await openSeries(topology, paths, flags);
  const { network, series, solving } = scenario;
  const { headroom, maxQueueMs, target, search } = flags;
  const [own, rest] = search ? [0.5, 0.5] : [1, 0];

  const result = await solving.step('Replaying', (options, bar) =>
    replay(network, series, {
      ...options,
      ...{ headroom, maxQueueMs, target, search },
      onProgress: ({ stage, done }) => bar.update(stage === 'replay' ? own * done : own + rest * done),
    }),
  );
  const left = series.aggregates[0].ratesMbps.length % Math.round(result.periodMs / series.stepMs);
  if (left > 0)
    warn(
      scenario,
      'partial-minute',
      `The series ends with ${left} samples that fill no whole minute. They were left out.`,
    );

  if (flags.out !== undefined) {
    await writeJsonFile(
      flags.out,
      { format: 'pathloom-replay', version: 1 },
      summarize(scenario, result, (run) => run),
    );
  }
  if (flags.report !== undefined) await writeReport(flags.report, replayReport(scenario, result));
  const brief = summarize(scenario, result, (run) => ({ ...run, minutes: undefined, links: undefined }));
  print(flags, brief, () => [describeScenario(scenario), '', ...describeReplay(result)]);
}

/** With no minute measured there are no figures, and zeros would pass for good ones. */
function summarize(scenario: SeriesScenario, result: ReplayResult, show: (run: ReplayRun) => object): object {
  const { auto, fixed, b4, leastFixed, ...facts } = result;
  const shown = (run: ReplayRun | undefined): object | null => (run && result.minutes > 0 ? show(run) : null);
  return {
    ...facts,
    auto: shown(auto),
    fixed: shown(fixed),
    leastFixed: shown(leastFixed.at(0)),
    b4: shown(b4),
    stepMs: scenario.series.stepMs,
    demandCount: scenario.series.aggregates.length,
    generated: scenario.generated ?? null,
    ...scenario.origin,
    warnings: scenario.warnings,
  };
}
