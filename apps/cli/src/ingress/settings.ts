import { type FailureWeight, PLAN_SETTINGS, type PlanSettings, readFailureWeights } from '@pathloom/formats';
import { readInput } from '@pathloom/formats/node';
import { type Deployment, InputError } from '@pathloom/routing-model';
import { objectiveFrom, type ObjectiveSettings, type PlannerOptions } from '@pathloom/sculptor';
import { printWarnings } from '../output/print.js';
import { someOf } from '../output/text.js';
import type { IngressFlags } from './flags.js';

/** These are written into plans and state files, so that a later release resumes with the same. */
export const DEFAULT_SETTINGS: PlanSettings = {
  measurements: 30,
  seed: 1,
  search: 'local',
  exploration: 'entropy',
  keepAnycast: true,
};

/** The settings that the flags give, and no others. */
export async function givenSettings(flags: IngressFlags, deployment: Deployment): Promise<PlanSettings> {
  const all: PlanSettings = { ...flags, failureWeights: await failureWeights(flags, deployment) };
  return Object.fromEntries(
    PLAN_SETTINGS.flatMap((name) => (all[name] === undefined ? [] : [[name, all[name]] as const])),
  );
}

export function objectiveSettings(settings: PlanSettings): ObjectiveSettings {
  const { bulkClasses: classes, bulkRatio: ratio } = settings;
  return {
    thresholdMs: settings.threshold,
    linkFailureWeight: settings.linkFailureWeight,
    siteFailureWeight: settings.siteFailureWeight,
    failureWeights: settings.failureWeights,
    siteCostWeightMs: settings.siteCost,
    siteCostExponent: settings.siteCostExponent,
    transitCostWeightMs: settings.transitCost,
    transitBilling: settings.transitBilling,
    egress: settings.egress,
    bulk: classes || ratio ? { classes, ratio } : undefined,
    utilizationCostMs: settings.utilizationCost,
  };
}

export function plannerOptions(deployment: Deployment, settings: PlanSettings): PlannerOptions {
  const { prefixes, measurements, seed, search, exploration, keepAnycast } = settings;
  if (prefixes === undefined) {
    throw new InputError({ problem: 'the number of prefixes is missing', advice: 'Give it with --prefixes.' });
  }
  const objective = objectiveFrom(deployment, objectiveSettings(settings));
  return { prefixes, measurements, seed, search, exploration, keepAnycast, objective };
}

/** Those of the file and of the repeated flag, which wins. They are sorted, so that equal settings compare equal. */
async function failureWeights(flags: IngressFlags, deployment: Deployment): Promise<FailureWeight[] | undefined> {
  const { failureWeights: file, failureWeight: single = [], encoding, decimal } = flags;
  for (const { kind, id } of single) {
    const ids = (kind === 'site' ? deployment.sites : deployment.ingresses).map((known) => known.id);
    if (ids.includes(id)) continue;
    const problem = `--failure-weight names the ${kind} ${JSON.stringify(id)}, which is not in the deployment`;
    throw new InputError({ problem, advice: `It has ${someOf(ids)}.` });
  }
  const read =
    file === undefined ? undefined : readFailureWeights(await readInput(file), deployment, { file, encoding, decimal });
  printWarnings(read?.warnings ?? []);
  const byName = new Map([...(read?.weights ?? []), ...single].map((entry) => [`${entry.kind} ${entry.id}`, entry]));
  return byName.size > 0 ? [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry) : undefined;
}
