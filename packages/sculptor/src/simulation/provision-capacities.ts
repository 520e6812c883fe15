import { type Deployment, InputError } from '@pathloom/routing-model';
import { ingressNumbers } from './ingress-numbers.js';

/** How to size ingresses. */
export interface ProvisionOptions {
  /** The capacity to add to the load, as a fraction of it. 0.3 by default. */
  spare?: number;
  /** Sizes every ingress that is up, and not only those that have no capacity. */
  replace?: boolean;
}

/**
 * Gives each ingress that has no capacity `1 + spare` times its load under anycast. One that anycast leaves idle is
 * sized for a user group of mean volume. `anycastRoutes` has each group's ingress, in the deployment's order.
 */
export function provisionCapacities(
  deployment: Deployment,
  anycastRoutes: readonly (string | null)[],
  { spare = 0.3, replace = false }: ProvisionOptions = {},
): Deployment {
  checkSpare(spare);
  const { userGroups } = deployment;
  if (anycastRoutes.length !== userGroups.length) {
    throw new InputError({
      problem: `there are ${anycastRoutes.length} anycast routes for ${userGroups.length} user groups`,
      advice: 'Give one for each group, or null where it has none.',
    });
  }
  const numberOf = ingressNumbers(deployment);
  const loadsMbps = new Float64Array(deployment.ingresses.length);
  for (const [group, route] of anycastRoutes.entries()) {
    if (route !== null) loadsMbps[numberOf(route, 'an anycast route')] += userGroups[group].rateMbps;
  }
  const totalMbps = userGroups.reduce((sum, { rateMbps }) => sum + rateMbps, 0);
  // With no traffic there is nothing to size for, and a capacity of 0 would take every link down.
  if (totalMbps === 0) return deployment;
  const ingresses = deployment.ingresses.map((ingress, link) =>
    (replace && ingress.capacityMbps !== 0) || ingress.capacityMbps === undefined
      ? { ...ingress, capacityMbps: (1 + spare) * (loadsMbps[link] || totalMbps / userGroups.length) }
      : ingress,
  );
  return { ...deployment, ingresses };
}

/** Throws unless `spare` can be a share of spare capacity. */
export function checkSpare(spare: number): void {
  if (Number.isFinite(spare) && spare >= 0) return;
  throw new InputError({ problem: `the spare capacity is ${spare}`, advice: 'Give 0 or more, such as 0.3 for 30%.' });
}
