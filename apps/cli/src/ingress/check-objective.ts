import type { PlanSettings, Warning } from '@pathloom/formats';
import { type Deployment, InputError } from '@pathloom/routing-model';
import { someOf } from '../output/text.js';

/** Refuses an objective whose data is missing, and warns of one whose data has gaps. */
export function checkObjective(deployment: Deployment, settings: PlanSettings): Warning[] {
  const { sites } = deployment;
  if (settings.siteCostExponent !== undefined && settings.siteCost === undefined) {
    refuse('--site-cost-exponent does nothing alone', 'Add --site-cost.');
  }
  if (settings.transitBilling !== undefined && settings.transitCost === undefined) {
    refuse('--transit-billing does nothing alone', 'Add --transit-cost.');
  }
  if (settings.siteCost !== undefined && sites.every(({ cost }) => cost === undefined)) {
    refuse('--site-cost needs costs, and no site has one', 'Add a column cost to sites.csv.');
  }
  if (settings.bulkClasses) checkBulkClasses(deployment, settings.bulkClasses);
  return [
    ...(settings.transitCost === undefined ? [] : checkTransit(deployment)),
    ...(settings.egress ? checkEgress(deployment) : []),
  ];
}

function checkTransit({ ingresses }: Deployment): Warning[] {
  if (ingresses.every(({ cost, kind }) => cost === undefined && kind !== 'provider')) {
    refuse(
      '--transit-cost needs costs, and no ingress has one or is a provider',
      'Add a column cost or kind to ingresses.csv.',
    );
  }
  const unpriced = ingresses.filter(({ cost, kind }) => cost === undefined && kind === 'provider');
  return gaps('unpriced-providers', 'Some providers have no cost, and were taken to cost 1.', unpriced);
}

function checkEgress({ sites }: Deployment): Warning[] {
  const without = sites.filter(({ egressMs }) => egressMs === undefined);
  if (without.length === sites.length) {
    refuse('--egress needs the latency of the way back, and no site has one', 'Add a column egress_ms to sites.csv.');
  }
  return gaps('no-egress', 'Some sites have no egress latency, and were taken to add none.', without);
}

function checkBulkClasses({ userGroups }: Deployment, bulk: string[]): void {
  const known = [...new Set(userGroups.flatMap(({ trafficClass }) => trafficClass ?? []))];
  const unknown = bulk.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    refuse(
      `--bulk-classes names ${JSON.stringify(unknown)}, and no user group is of that class`,
      known.length > 0
        ? `The classes are ${someOf(known)}.`
        : 'Add a column class to volumes.csv, or use --bulk-ratio.',
    );
  }
  if (userGroups.every(({ trafficClass }) => trafficClass !== undefined && bulk.includes(trafficClass))) {
    refuse('--bulk-classes makes all traffic bulk, which leaves no latency to improve', 'Leave a class out.');
  }
}

function gaps(code: string, message: string, lacking: { id: string }[]): Warning[] {
  return lacking.length > 0 ? [{ code, message, items: lacking.map(({ id }) => id) }] : [];
}

function refuse(problem: string, advice: string): never {
  throw new InputError({ problem, advice });
}
