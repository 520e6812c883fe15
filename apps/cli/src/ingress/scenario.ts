import { basename, resolve } from 'node:path';
import { type DeploymentResult, type PlanSettings, survivingAdvertisement, type Warning } from '@pathloom/formats';
import { type Deployment, formatRate, InputError, type Preferences } from '@pathloom/routing-model';
import { drawPreferences, provisionCapacities, simulateRoutes } from '@pathloom/sculptor';
import { printWarnings } from '../output/print.js';
import { counted, percent, whole } from '../output/text.js';
import { checkObjective } from './check-objective.js';

const DEFAULT_SPARE = 0.3;

/** A deployment, and the settings to plan or evaluate it with. */
export interface Service {
  name: string;
  deployment: Deployment;
  settings: PlanSettings;
  /** How many ingresses were sized by their load under anycast. */
  sizedIngresses: number;
  warnings: Warning[];
}

/** A service with the preferences that its routes follow. */
export interface Scenario extends Service {
  preferences: Preferences;
  preferencesFrom: 'file' | 'seed' | 'measurements';
}

/** Checks that the settings suit the deployment. Capacities are left as they were read. */
export function openService(dir: string, { deployment, warnings }: DeploymentResult, settings: PlanSettings): Service {
  if (liveIngresses(deployment).length === 0) {
    const advice = 'A capacity of 0 takes an ingress or a site down. Leave the cell empty for none.';
    throw new InputError({ file: dir, problem: 'every ingress is down', advice });
  }
  const service = { name: basename(resolve(dir)), deployment, settings, sizedIngresses: 0, warnings: [...warnings] };
  warn(service, ...checkObjective(deployment, settings));
  return service;
}

/** Routes by the given preferences, or by some drawn from the seed. */
export function simulatedScenario(service: Service, given: Preferences | undefined): Scenario {
  const { deployment, settings } = service;
  const preferences = given ?? drawPreferences(deployment, { seed: settings.seed });
  const sized = needsSizing(service)
    ? sizeIngresses(service, simulateRoutes(deployment, preferences)([liveIngresses(deployment)]).routes[0])
    : service;
  return { ...sized, preferences, preferencesFrom: given ? 'file' : 'seed' };
}

export function needsSizing({ deployment, settings }: Service): boolean {
  return settings.spare !== undefined || deployment.ingresses.some(({ capacityMbps }) => capacityMbps === undefined);
}

/** Sizes the ingresses that have no capacity or, with `--spare`, all of them. One that is down stays down. */
export function sizeIngresses(service: Service, anycastRoutes: (string | null)[]): Service {
  const { deployment, settings } = service;
  const options = { spare: settings.spare ?? DEFAULT_SPARE, replace: settings.spare !== undefined };
  const { ingresses } = provisionCapacities(deployment, anycastRoutes, options);
  const sizedIngresses = ingresses.filter((ingress, at) => ingress !== deployment.ingresses[at]).length;
  return { ...service, deployment: { ...deployment, ingresses }, sizedIngresses };
}

export function liveIngresses(deployment: Deployment): string[] {
  return survivingAdvertisement([deployment.ingresses.map(({ id }) => id)], deployment)[0];
}

export function warn(service: Service, ...warnings: Warning[]): void {
  service.warnings.push(...warnings);
  printWarnings(warnings);
}

export function describeService({ name, deployment }: Service): string {
  const { sites, ingresses, userGroups } = deployment;
  const totalMbps = userGroups.reduce((sum, { rateMbps }) => sum + rateMbps, 0);
  return `${name}: ${counted(sites.length, 'site')}, ${countIngresses(ingresses.length)}, ${counted(userGroups.length, 'user group')}, ${formatRate(totalMbps)}.`;
}

export function countIngresses(count: number): string {
  return `${whole(count)} ${count === 1 ? 'ingress' : 'ingresses'}`;
}

/** What the figures rest on. */
export function describeAssumptions({ preferencesFrom, settings, sizedIngresses }: Scenario): string[] {
  const routing = {
    file: 'Routing is simulated, from preferences.csv.',
    seed: `Routing is simulated, from preferences drawn with seed ${settings.seed ?? 1}. Real routes will differ.`,
    measurements: 'Routing follows your measurements. Routes that they leave open are guessed.',
  }[preferencesFrom];
  if (sizedIngresses === 0) return [routing];
  const spare = percent(settings.spare ?? DEFAULT_SPARE);
  return [routing, `The capacity of ${countIngresses(sizedIngresses)} is set to the anycast load plus ${spare}.`];
}

/** The keys that every JSON result has. */
export function scenarioSummary({ preferencesFrom, sizedIngresses, settings, warnings }: Scenario): object {
  const routing = preferencesFrom === 'measurements' ? 'measured' : 'simulated';
  return { routing, preferencesFrom, sizedIngresses, settings, warnings };
}
