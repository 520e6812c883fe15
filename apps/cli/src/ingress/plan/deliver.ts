import { INGRESS_PLAN, writeAdvertisement } from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import { writeJsonFile } from '../../output/json-file.js';
import { print } from '../../output/print.js';
import { writeReport } from '../../output/report-file.js';
import type { Solving } from '../../solving.js';
import { figuresOf } from '../figures.js';
import { describeAssumptions, describeService, type Scenario, scenarioSummary } from '../scenario.js';
import type { PlanFlags } from './flags.js';
import { assessPlan, type FoundPlan } from './outcome.js';
import { planFinding, planRemarks, planTables } from './text.js';

/** Works out a plan's steering and figures, then writes and prints them. */
export async function deliverPlan(
  scenario: Scenario,
  found: FoundPlan,
  solving: Solving,
  flags: PlanFlags,
): Promise<void> {
  const outcome = await solving.step('Steering', ({ solver }) => assessPlan(scenario, found, solver));
  const { advertisement, evaluation, anycast } = outcome;
  const { overloaded, unrouted, steering, bulkSteering, sites, ingresses } = evaluation.allocation;
  const result = {
    stage: 'plan',
    status: outcome.status,
    ...figuresOf(evaluation),
    anycastLatencyMs: anycast.allocation.meanLatencyMs,
    onePerPeeringLatencyMs: evaluation.referenceLatencyMs,
    measurements: outcome.measurements,
    contradictions: outcome.contradictions,
    guessedRouteFraction: outcome.measured?.guessedFraction,
    seconds: outcome.seconds,
    overloaded,
    unrouted,
    ...scenarioSummary(scenario),
    advertisement,
    // Groups that send only bulk traffic have no other weights, and would be left on prefix 0.
    steering: withBulkGroups(steering, bulkSteering),
    bulkSteering,
  };
  const { out, report } = flags;
  if (out !== undefined) {
    await (/\.csv$/i.test(out)
      ? writeFileAtomic(out, writeAdvertisement(advertisement))
      : writeJsonFile(out, INGRESS_PLAN, { ...result, sites, ingresses }));
  }
  if (report !== undefined) await writeReport(report, (await import('./report.js')).planReport(scenario, outcome));
  print(flags, result, () => [
    describeService(scenario),
    ...describeAssumptions(scenario),
    '',
    ...planTables(outcome),
    '',
    ...planFinding(outcome),
    ...planRemarks(scenario, outcome),
    ...(out === undefined ? ['Add --out plan.json to keep the advertisement and the steering weights.'] : []),
  ]);
}

function withBulkGroups<Weights extends { userGroup: string }>(steering: Weights[], bulk: Weights[] = []): Weights[] {
  const steered = new Set(steering.map(({ userGroup }) => userGroup));
  return [...steering, ...bulk.filter(({ userGroup }) => !steered.has(userGroup))];
}
