import type { CsvCell } from '@pathloom/formats';
import { type Advertisement, InputError } from '@pathloom/routing-model';
import {
  ADVERTISEMENT_STRATEGIES,
  type IngressEvaluation,
  IngressEvaluator,
  objectiveFrom,
  simulateRoutes,
} from '@pathloom/sculptor';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { writeResult } from '../../output/result-file.js';
import { Solving } from '../../solving.js';
import { figuresOf } from '../figures.js';
import { evaluationParts } from '../flags.js';
import { measuredScenario, measuredService } from '../loop/measured.js';
import { loadState } from '../loop/state-file.js';
import { openDeployment } from '../open.js';
import { readPlan } from '../plan-file.js';
import {
  describeAssumptions,
  describeService,
  openService,
  type Scenario,
  scenarioSummary,
  simulatedScenario,
  warn,
} from '../scenario.js';
import { givenSettings, objectiveSettings } from '../settings.js';
import { listTables, openWithoutPreferences } from '../tables.js';
import { STRATEGY_LABELS } from '../wording.js';
import type { EvaluateFlags } from './flags.js';
import { evaluationFinding, evaluationRemarks, evaluationTable } from './text.js';

export async function evaluate(dir: string, flags: EvaluateFlags): Promise<void> {
  const { plan, strategy, state, out, report } = flags;
  if (plan === undefined && strategy === undefined) {
    throw new InputError({ problem: 'there is nothing to evaluate', advice: 'Give --plan FILE or --strategy NAME.' });
  }
  checkDestinations([out, report], [...(await listTables(dir)), plan, state, flags.failureWeights]);
  const { scenario, advertisement } = await openSubject(dir, flags);
  const { deployment, preferences, settings } = scenario;
  const objective = objectiveFrom(deployment, objectiveSettings(settings));
  const solving = await Solving.start(flags);
  const started = performance.now();
  const evaluation = await solving.step('Evaluating', ({ solver, signal, timeLimitSeconds }, bar) =>
    new IngressEvaluator(deployment, preferences, { objective, solver }).evaluate(advertisement, {
      ...evaluationParts(flags),
      signal,
      timeLimitSeconds,
      onProgress: ({ done, total }) => bar.update(done / total),
    }),
  );

  const { status, allocation, linkFailures, siteFailures, failureCost, failures, classes } = evaluation;
  const result = {
    status,
    strategy,
    ...figuresOf(evaluation),
    onePerPeeringLatencyMs: evaluation.referenceLatencyMs,
    flashCrowdSite: evaluation.flashCrowd?.site,
    seconds: (performance.now() - started) / 1000,
    overloaded: allocation.overloaded,
    unrouted: allocation.unrouted,
    linkFailures,
    siteFailures,
    failureCost,
    classes,
    failures,
    ...scenarioSummary(scenario),
  };
  if (out !== undefined) {
    const { sites, ingresses } = allocation;
    const full = { ...result, gapPercentilesMs: evaluation.gapPercentilesMs, sites, ingresses };
    await writeResult(out, 'pathloom-ingress-evaluation', full, failureRows(evaluation));
  }
  const name = strategy ? STRATEGY_LABELS[strategy] : 'The plan';
  if (report !== undefined) {
    await writeReport(report, (await import('./report.js')).evaluationReport(scenario, name, evaluation));
  }
  print(flags, result, () => [
    describeService(scenario),
    ...describeAssumptions(scenario),
    '',
    ...evaluationTable(evaluation),
    '',
    ...evaluationFinding(name, evaluation),
    ...evaluationRemarks(deployment, evaluation),
  ]);
}

/** A flag overrides the plan's setting, and that overrides the state's. */
async function openSubject(
  dir: string,
  flags: EvaluateFlags,
): Promise<{ scenario: Scenario; advertisement: Advertisement }> {
  const loop = flags.state === undefined ? undefined : { file: flags.state, state: await loadState(flags.state) };
  const read = await (loop ? openWithoutPreferences : openDeployment)(dir, flags);
  const plan = flags.plan === undefined ? undefined : await readPlan(flags.plan, read.deployment);
  const settings = { ...loop?.state.settings, ...plan?.settings, ...(await givenSettings(flags, read.deployment)) };
  const service = openService(dir, read, settings);
  if (plan?.measured && !loop) {
    const message =
      'This plan was made from measurements, but is judged on simulated routes. Give --state to use those.';
    warn(service, { code: 'simulated-evaluation', message });
  }
  const scenario = loop
    ? measuredScenario(measuredService(service, loop.state), loop.file, loop.state)
    : simulatedScenario(service, read.preferences);
  const { deployment, preferences } = scenario;
  const fixed = ADVERTISEMENT_STRATEGIES[flags.strategy ?? 'anycast'];
  const { advertisement } = plan ?? (await fixed(deployment, simulateRoutes(deployment, preferences), { prefixes: 1 }));
  return { scenario, advertisement };
}

function failureRows({ failures = [] }: IngressEvaluation): CsvCell[][] {
  const shares = ['overloadedFraction', 'latencyGapMs', 'within10Ms', 'within50Ms', 'within100Ms'] as const;
  const keys = ['kind', 'id', 'affectedMbps', 'savableMbps', ...shares, 'shortfallMbps'] as const;
  return [[...keys], ...failures.map((failure) => keys.map((key) => failure[key]))];
}
