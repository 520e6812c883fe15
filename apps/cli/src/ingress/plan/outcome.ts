import type { LpSolver } from '@pathloom/lp-core';
import type { Advertisement, Deployment, Measurement } from '@pathloom/routing-model';
import {
  allocate,
  type Allocation,
  type IngressEvaluation,
  IngressEvaluator,
  type IngressPlan,
  objectiveFrom,
} from '@pathloom/sculptor';
import { liveIngresses, type Scenario } from '../scenario.js';
import { objectiveSettings } from '../settings.js';

/** What a search found. */
export interface FoundPlan extends IngressPlan {
  seconds: number;
  /** Where the advertisement was measured for real: its routes, and the share of them that had to be guessed. */
  measured?: { measurement: Measurement; guessedFraction: number };
}

/** Where a prefix is advertised, and the share of all traffic that is steered to it. */
export interface PrefixUse {
  ingresses: string[];
  sites: string[];
  share: number;
}

/** A plan with its steady state, beside anycast's. */
export interface Outcome extends FoundPlan {
  evaluation: IngressEvaluation;
  anycast: IngressEvaluation;
  uses: PrefixUse[];
}

export async function assessPlan(scenario: Scenario, found: FoundPlan, solver?: LpSolver): Promise<Outcome> {
  const { deployment, preferences, settings } = scenario;
  const options = { objective: objectiveFrom(deployment, objectiveSettings(settings)), solver };
  const evaluator = new IngressEvaluator(deployment, preferences, options);
  const evaluation = await evaluator.evaluate(found.advertisement, { parts: [] });
  // Real routes need not fit any one order of preference, and the steering must follow them.
  if (found.measured) evaluation.allocation = allocate(deployment, found.measured.measurement, options);
  const anycast = await evaluator.evaluate([liveIngresses(deployment)], { parts: [] });
  return { ...found, evaluation, anycast, uses: prefixUses(deployment, found.advertisement, evaluation.allocation) };
}

function prefixUses(deployment: Deployment, advertisement: Advertisement, allocation: Allocation): PrefixUse[] {
  const siteOf = new Map(deployment.ingresses.map(({ id, site }) => [id, site]));
  const rates = new Map(deployment.userGroups.map(({ id, rateMbps }) => [id, rateMbps]));
  const loads = advertisement.map(() => 0);
  for (const { userGroup, prefixes } of allocation.steering) {
    for (const { prefix, weight } of prefixes) loads[prefix] += weight * (rates.get(userGroup) ?? 0);
  }
  const total = loads.reduce((sum, load) => sum + load, 0) || 1;
  return advertisement.map((ingresses, prefix) => ({
    ingresses,
    sites: [...new Set(ingresses.flatMap((id) => siteOf.get(id) ?? []))],
    share: loads[prefix] / total,
  }));
}
