import type { CsvCell } from '@pathloom/formats';
import type { LpSolver } from '@pathloom/lp-core';
import {
  allocate,
  compareStrategies,
  objectiveFrom,
  simulateRoutes,
  type StrategyComparison,
  type StrategyName,
  type StrategyRun,
} from '@pathloom/sculptor';
import { checkDestinations } from '../../output/destination.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import { writeResult } from '../../output/result-file.js';
import { Solving } from '../../solving.js';
import { type Figures, figuresOf } from '../figures.js';
import { evaluationParts } from '../flags.js';
import { openDeployment } from '../open.js';
import {
  describeAssumptions,
  describeService,
  openService,
  type Scenario,
  scenarioSummary,
  simulatedScenario,
} from '../scenario.js';
import { DEFAULT_SETTINGS, givenSettings, objectiveSettings, plannerOptions } from '../settings.js';
import { listTables } from '../tables.js';
import { IDEAL } from '../wording.js';
import { type CompareFlags, STRATEGIES } from './flags.js';
import { comparisonFinding, comparisonRemarks, comparisonTables } from './text.js';

/** Those that need no search go first, so that a comparison that is stopped has them. */
const RUN_ORDER: StrategyName[] = ['anycast', 'unicast', 'onePerPeering', 'sculptor', 'painter', 'anyopt'];

export async function compare(dir: string, flags: CompareFlags): Promise<void> {
  const { out, report } = flags;
  checkDestinations([out, report], [...(await listTables(dir)), flags.failureWeights]);
  const read = await openDeployment(dir, flags);
  const settings = { ...DEFAULT_SETTINGS, ...(await givenSettings(flags, read.deployment)) };
  const scenario = simulatedScenario(openService(dir, read, settings), read.preferences);
  const comparison = await runStrategies(scenario, flags);

  const { status, runs, curve } = comparison;
  const byStrategy = (describe: (run: StrategyRun) => object): object =>
    Object.fromEntries(runs.map((run) => [run.strategy, describe(run)]));
  const result = {
    status,
    prefixes: flags.prefixes,
    strategies: byStrategy(runSummary),
    curve,
    ...scenarioSummary(scenario),
  };
  if (out !== undefined) {
    const full = { ...result, advertisements: byStrategy(({ advertisement }) => advertisement) };
    await writeResult(out, 'pathloom-ingress-comparison', full, csvRows(comparison));
  }
  if (report !== undefined)
    await writeReport(report, (await import('./report.js')).comparisonReport(scenario, comparison));
  print(flags, result, () => [
    describeService(scenario),
    ...describeAssumptions(scenario),
    '',
    ...comparisonTables(comparison),
    ...comparisonFinding(comparison),
    ...(runs.length > 0 ? [...comparisonRemarks(comparison), IDEAL] : []),
  ]);
}

async function runStrategies(scenario: Scenario, flags: CompareFlags): Promise<StrategyComparison> {
  const { deployment, preferences, settings } = scenario;
  const solving = await Solving.start(flags);
  return solving.sweep('Comparing', async ({ solver, executor, signal, timeLimitSeconds, onProgress }) => {
    const comparison = await compareStrategies(deployment, preferences, {
      ...plannerOptions(deployment, settings),
      ...evaluationParts(flags),
      objective: objectiveSettings(settings),
      strategies: RUN_ORDER.filter((name) => flags.strategies?.includes(name) ?? true),
      curve: flags.curve,
      executor,
      signal,
      timeLimitSeconds,
      onProgress,
    });
    const runs = STRATEGIES.flatMap((name) => comparison.runs.filter(({ strategy }) => strategy === name));
    return { ...comparison, runs: solver ? runs.map((run) => reallocate(scenario, run, solver)) : runs };
  });
}

/** A solver cannot be sent to a thread, so the steady state is solved again here. */
function reallocate({ deployment, preferences, settings }: Scenario, run: StrategyRun, solver: LpSolver): StrategyRun {
  const objective = objectiveFrom(deployment, objectiveSettings(settings));
  const allocation = allocate(deployment, simulateRoutes(deployment, preferences)(run.advertisement), {
    objective,
    solver,
  });
  return { ...run, evaluation: { ...run.evaluation, allocation } };
}

function runSummary({ evaluation, measurements, seconds }: StrategyRun): object {
  const { linkFailures, siteFailures, classes } = evaluation;
  return { ...figuresOf(evaluation), measurements, seconds, linkFailures, siteFailures, classes };
}

/** The other budgets of a curve have only their latencies. */
function csvRows({ runs, curve }: StrategyComparison): CsvCell[][] {
  const keys = runs.slice(0, 1).flatMap(({ evaluation }) => Object.keys(figuresOf(evaluation)) as (keyof Figures)[]);
  const cells = (figures: Partial<Figures>): CsvCell[] => keys.map((key) => figures[key]);
  return [
    ['strategy', 'budget', ...keys, 'measurements', 'seconds'],
    ...runs.map((run) => [
      run.strategy,
      run.budget,
      ...cells(figuresOf(run.evaluation)),
      run.measurements,
      run.seconds,
    ]),
    ...curve
      .filter(({ budget }) => budget !== runs.at(0)?.budget)
      .map((point) => [point.strategy, point.budget, ...cells(point)]),
  ];
}
