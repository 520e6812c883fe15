import { type Advertisement, type Deployment, InputError, type Preferences } from '@pathloom/routing-model';
import { type Executor, inProcess, type MapOptions, type Task } from '@pathloom/tasks';
import { objectiveFrom, type ObjectiveSettings } from '../objective-settings.js';
import { simulateRoutes } from '../simulation/index.js';
import type { PlannerOptions } from '../strategies/planner.js';
import { ADVERTISEMENT_STRATEGIES, type StrategyName } from '../strategies/strategies.js';
import { budgets } from '../strategies/strategy.js';
import { type EvaluationOptions, type IngressEvaluation, IngressEvaluator } from './evaluator.js';

type Settings = Pick<PlannerOptions, 'measurements' | 'seed' | 'search' | 'exploration' | 'keepAnycast'> &
  Pick<EvaluationOptions, 'parts' | 'bulkRatios'> & { objective?: ObjectiveSettings };

/** Settings for {@link compareStrategies}. */
export interface StrategyComparisonOptions extends Settings, MapOptions {
  prefixes: number;
  /** Default: all. */
  strategies?: readonly StrategyName[];
  /** Other budgets at which to plan with the strategies that have one, for the steady state alone. */
  curve?: readonly number[];
  /** Default: the caller's own thread. A worker must serve {@link ingressTasks}. */
  executor?: Executor;
}

/** One strategy at one budget. */
export interface StrategyRun {
  strategy: StrategyName;
  budget: number;
  advertisement: Advertisement;
  measurements: number;
  /** The time to plan. */
  seconds: number;
  evaluation: IngressEvaluation;
}

/** How the strategies did. One that was stopped has the runs that were done. */
export interface StrategyComparison {
  status: 'complete' | 'time-limit' | 'aborted';
  runs: StrategyRun[];
  curve: { strategy: StrategyName; budget: number; meanLatencyMs: number; latencyGapMs: number }[];
}

interface Shared {
  deployment: Deployment;
  preferences: [string, string[]][];
  settings: Settings;
}

const BUDGETED: readonly StrategyName[] = ['sculptor', 'painter', 'anyopt'];

const strategyTask: Task<Shared, { strategy: StrategyName; budget: number; isMain: boolean }, StrategyRun> = {
  name: 'ingress-strategy',
  open({ deployment, preferences: ranked, settings }) {
    const preferences = new Map(ranked);
    const objective = objectiveFrom(deployment, settings.objective);
    const measure = simulateRoutes(deployment, preferences);
    const evaluator = new IngressEvaluator(deployment, preferences, { objective });
    return async ({ strategy, budget, isMain }, signal) => {
      const started = performance.now();
      const plan = await ADVERTISEMENT_STRATEGIES[strategy](deployment, measure, {
        ...settings,
        objective,
        prefixes: budget,
        signal,
      });
      const { advertisement, measurements } = plan;
      const seconds = (performance.now() - started) / 1000;
      const evaluation = await evaluator.evaluate(advertisement, {
        ...settings,
        parts: isMain ? settings.parts : [],
        signal,
      });
      return { strategy, budget, advertisement, measurements, seconds, evaluation };
    };
  },
};

/** What a worker must serve to take part in this package's sweeps. */
export function ingressTasks(): Task[] {
  return [strategyTask];
}

/** Plans with each strategy against simulated routing, with the same measurements for each that learns, and scores them. */
export async function compareStrategies(
  deployment: Deployment,
  preferences: Preferences,
  options: StrategyComparisonOptions,
): Promise<StrategyComparison> {
  const { prefixes, curve = [], executor = inProcess, signal, timeLimitSeconds, onProgress, ...rest } = options;
  const { strategies = Object.keys(ADVERTISEMENT_STRATEGIES) as StrategyName[], ...settings } = rest;
  const unknown = strategies.find((strategy) => !Object.hasOwn(ADVERTISEMENT_STRATEGIES, strategy));
  if (unknown !== undefined) {
    const advice = `Choose from ${Object.keys(ADVERTISEMENT_STRATEGIES).join(', ')}.`;
    throw new InputError({ problem: `there is no strategy "${unknown}"`, advice });
  }
  for (const budget of [prefixes, ...curve])
    budgets({ prefixes: budget, measurements: settings.measurements, seed: settings.seed });
  const others = [...new Set(curve)].filter((budget) => budget !== prefixes);
  const jobs = [
    ...strategies.map((strategy) => ({ strategy, budget: prefixes, isMain: true })),
    ...strategies.flatMap((strategy) =>
      BUDGETED.includes(strategy) ? others.map((budget) => ({ strategy, budget, isMain: false })) : [],
    ),
  ];
  const shared = { deployment, preferences: [...preferences], settings };
  const outputs = await executor.map(strategyTask, shared, jobs, { signal, timeLimitSeconds, onProgress });
  const done = outputs.filter((run) => run !== undefined);
  return {
    status: done.length === jobs.length ? 'complete' : signal?.aborted ? 'aborted' : 'time-limit',
    runs: done.filter(({ budget }) => budget === prefixes),
    curve: done
      .filter(({ strategy }) => curve.length > 0 && BUDGETED.includes(strategy))
      .map(({ strategy, budget, evaluation: { allocation, referenceLatencyMs } }) => {
        return {
          strategy,
          budget,
          meanLatencyMs: allocation.meanLatencyMs,
          latencyGapMs: allocation.meanLatencyMs - referenceLatencyMs,
        };
      })
      .sort((a, b) => a.budget - b.budget),
  };
}
