import type { Deployment } from '@pathloom/routing-model';
import { Clock } from '../clock.js';
import { type Layout, nameLayout } from '../compile.js';
import { compileProblem, type Problem } from '../problem.js';
import { anycastLayout } from './fixed-layouts.js';
import { Logbook } from './logbook.js';
import { budgets, type IngressPlan, type Measure, type StrategyOptions } from './strategy.js';

/** Gives the advertisement to measure next, knowing what the logbook does. */
export type Proposer = (round: number) => Layout;

/** Runs a baseline that learns. Like SCULPTOR, it ends with the best advertisement that it measured, by exact allocation. */
export async function learn(
  deployment: Deployment,
  measure: Measure,
  options: StrategyOptions,
  start: (problem: Problem, logbook: Logbook, budget: ReturnType<typeof budgets>) => Proposer,
): Promise<IngressPlan> {
  const clock = new Clock(options);
  const problem = compileProblem(deployment, options.objective);
  const budget = budgets(options);
  const logbook = new Logbook(problem, budget.seed);
  const propose = start(problem, logbook, budget);
  while (logbook.count < budget.measurements && (await clock.mayContinue())) {
    logbook.consider(await measure(nameLayout(problem, propose(logbook.count))));
    options.onProgress?.({ done: logbook.count, total: budget.measurements });
  }
  const advertisement = nameLayout(problem, logbook.best() ?? anycastLayout(problem));
  return {
    status: clock.status,
    advertisement,
    measurements: logbook.count,
    contradictions: logbook.knowledge.contradictions,
  };
}
