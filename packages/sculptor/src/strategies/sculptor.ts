import type { Deployment } from '@pathloom/routing-model';
import { Clock } from '../clock.js';
import { IngressPlanner, type PlannerOptions } from './planner.js';
import type { IngressPlan, Measure } from './strategy.js';

/** SCULPTOR: searches for the best advertisement under what it knows of routing, measures, learns, and searches again. */
export async function planAdvertisement(
  deployment: Deployment,
  measure: Measure,
  options: PlannerOptions,
): Promise<IngressPlan> {
  const clock = new Clock(options);
  const planner = new IngressPlanner(deployment, options);
  const total = planner.remaining;
  while (planner.remaining > 0 && (await clock.mayContinue())) {
    const advertisement = await planner.propose({ signal: options.signal });
    if (!(await clock.mayContinue())) break;
    planner.observe(await measure(advertisement));
    options.onProgress?.({ done: total - planner.remaining, total });
  }
  return { status: clock.status, ...planner.plan() };
}
