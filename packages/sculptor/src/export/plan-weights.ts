import { type Advertisement, type Deployment, InputError } from '@pathloom/routing-model';
import { quoted } from './names.js';
import type { SteeringWeights } from './steering.js';

/** An advertisement, and how users are steered over it. */
export interface SteeredAdvertisement {
  advertisement: Advertisement;
  /** A user group that has no weights here is on prefix 0, anycast. */
  steering?: readonly SteeringWeights[];
}

/** Leaves room for weights that were rounded when they were written. */
const TOLERANCE = 1e-3;

/** By user group, then by prefix: the weights above 0, checked and scaled to add up to 1. `what` names the plan. */
export function planWeights(
  { userGroups }: Deployment,
  { advertisement, steering = [] }: SteeredAdvertisement,
  what: string,
): Map<string, Map<number, number>> {
  const unseen = new Set(userGroups.map(({ id }) => id));
  const byGroup = new Map<string, Map<number, number>>();
  for (const { userGroup, prefixes } of steering) {
    const refuse = (fault: string): InputError =>
      new InputError({
        problem: `in ${what}, user group ${quoted([userGroup])} ${fault}`,
        advice: 'Use a plan that was made for this deployment.',
      });
    if (!unseen.delete(userGroup)) throw refuse('is listed twice or is not in the deployment');
    const used = prefixes.filter(({ weight }) => weight !== 0);
    if (used.length === 0) continue;
    const sum = used.reduce((all, { weight }) => all + weight, 0);
    if (!(Math.abs(sum - 1) <= TOLERANCE)) throw refuse(`has weights that add up to ${sum}, not 1`);
    const weights = new Map<number, number>();
    for (const { prefix, weight } of used) {
      if (weight < 0) throw refuse(`has the negative weight ${weight}`);
      if (!(prefix in advertisement) || advertisement[prefix].length === 0) {
        throw refuse(`is steered to prefix ${prefix}, which is not advertised`);
      }
      weights.set(prefix, (weights.get(prefix) ?? 0) + weight / sum);
    }
    byGroup.set(userGroup, weights);
  }
  return byGroup;
}
