import { createRandom, type Deployment, InputError, type Preferences, type Random } from '@pathloom/routing-model';
import { worldCities } from './cities.js';
import { drawNetworks } from './draw-networks.js';
import { drawPreferences } from './draw-preferences.js';
import { drawSites } from './draw-sites.js';
import { drawUserGroups } from './draw-user-groups.js';
import { between } from './draws.js';
import { checkSpare, provisionCapacities } from './provision-capacities.js';

/** The size of a deployment to generate. */
export interface DeploymentOptions {
  sites: number;
  /** At least one for each site. */
  ingresses: number;
  userGroups: number;
  /** 1 by default. */
  seed?: number;
  /** Each ingress's capacity beyond its load under anycast, as a fraction of that load. 0.3 by default. */
  spare?: number;
}

/** A site takes in 1 to 10 times this under anycast. */
const SITE_RATE_MBPS = 10_000;

/**
 * Makes up a service in real cities, and the preferences that its users' BGP has. All groups reach every transit
 * provider, and each reaches a few peers. Latencies are round trips over inflated great-circle paths.
 */
export function generateDeployment(options: DeploymentOptions): { deployment: Deployment; preferences: Preferences } {
  const { seed = 1, spare = 0.3 } = options;
  checkSize(options);
  checkSpare(spare);
  const random = createRandom(seed);
  const cities = worldCities();
  const sites = drawSites(random, cities, options.sites);
  const { providers, peers } = drawNetworks(random, cities, sites, options.ingresses);
  const ingresses = [...providers, ...peers]
    .flatMap(({ links }) => links)
    .sort((a, b) => a.site - b.site)
    .map(({ ingress }) => ingress);
  const userGroups = drawUserGroups(random, { cities, sites, providers, peers }, options.userGroups);
  const deployment = { sites, ingresses, userGroups };

  const preferences = drawPreferences(deployment, { seed: Math.floor(random() * 2 ** 32) });
  const anycastRoutes = Array.from(preferences.values(), ([first]) => first);
  setVolumes(random, deployment, anycastRoutes);
  return { deployment: provisionCapacities(deployment, anycastRoutes, { spare }), preferences };
}

/** Draws each site's total, and divides it among the groups that anycast brings there, within a factor of ten. */
function setVolumes(random: Random, { sites, ingresses, userGroups }: Deployment, anycastRoutes: string[]): void {
  const siteOf = new Map(ingresses.map(({ id, site }) => [id, site]));
  const catchments = new Map(sites.map(({ id }): [string | undefined, number[]] => [id, []]));
  for (const [group, route] of anycastRoutes.entries()) catchments.get(siteOf.get(route))?.push(group);
  for (const groups of catchments.values()) {
    const totalMbps = SITE_RATE_MBPS * between(random, 1, 10);
    const shares = groups.map(() => between(random, 1, 10));
    const whole = shares.reduce((sum, share) => sum + share, 0);
    for (const [i, group] of groups.entries()) {
      userGroups[group].rateMbps = Number(((totalMbps * shares[i]) / whole).toPrecision(5));
    }
  }
}

function checkSize({ sites, ingresses, userGroups }: DeploymentOptions): void {
  for (const [what, count] of Object.entries({ sites, ingresses, 'user groups': userGroups })) {
    if (Number.isInteger(count) && count > 0) continue;
    throw new InputError({ problem: `the number of ${what} is ${count}`, advice: 'Give a whole number, 1 or more.' });
  }
  if (ingresses < sites) {
    throw new InputError({
      problem: `${sites} sites cannot share ${ingresses} ${ingresses === 1 ? 'ingress' : 'ingresses'}`,
      advice: 'Give at least one ingress for each site.',
    });
  }
}
