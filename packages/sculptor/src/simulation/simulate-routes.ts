import {
  type Advertisement,
  type Deployment,
  InputError,
  type Measurement,
  type Preferences,
} from '@pathloom/routing-model';
import { type IngressNumber, ingressNumbers } from './ingress-numbers.js';

/**
 * Stands in for the Internet. The function that it returns routes each user group, for each prefix, to the ingress
 * that it prefers most of those that carry the prefix. An ingress of capacity 0 is down and carries none.
 */
export function simulateRoutes(
  deployment: Deployment,
  preferences: Preferences,
): (advertisement: Advertisement) => Measurement {
  const numberOf = ingressNumbers(deployment);
  const { starts, choices } = compileChoices(deployment, preferences, numberOf);
  const ids = deployment.ingresses.map(({ id }) => id);
  const isUp = deployment.ingresses.map(({ capacityMbps }) => capacityMbps !== 0);
  const groups = deployment.userGroups.length;

  return (advertisement) => {
    const routes = advertisement.map(() => new Array<string | null>(groups).fill(null));
    // Prefixes are routed 32 at a time, as the bits of one word.
    for (let first = 0; first < advertisement.length; first += 32) {
      const carried = new Int32Array(ids.length);
      let advertised = 0;
      for (const [bit, ingresses] of advertisement.slice(first, first + 32).entries()) {
        for (const id of ingresses) {
          const link = numberOf(id, `prefix ${first + bit}`);
          if (!isUp[link]) continue;
          carried[link] |= 1 << bit;
          advertised |= 1 << bit;
        }
      }
      for (let group = 0; group < groups; group++) {
        let unrouted = advertised;
        for (let at = starts[group], end = starts[group + 1]; at < end && unrouted !== 0; at++) {
          let won = carried[choices[at]] & unrouted;
          unrouted ^= won;
          for (; won !== 0; won &= won - 1) routes[first + 31 - Math.clz32(won & -won)][group] = ids[choices[at]];
        }
      }
    }
    return { advertisement: advertisement.map((ingresses) => [...ingresses]), routes };
  };
}

/** Every group's ingresses in its order of preference, end to end, and where each group's begin. */
function compileChoices(
  { ingresses, userGroups }: Deployment,
  preferences: Preferences,
  numberOf: IngressNumber,
): { starts: Int32Array; choices: Int32Array } {
  const starts = new Int32Array(userGroups.length + 1);
  const choices = new Int32Array(userGroups.reduce((sum, group) => sum + group.ingresses.length, 0));
  const awaitedBy = new Int32Array(ingresses.length).fill(-1);
  const advice = 'Rank every ingress that the group can reach, once, and no other.';
  for (const [group, { id, ingresses: reachable }] of userGroups.entries()) {
    const user = `the user group ${JSON.stringify(id)}`;
    for (const ingress of reachable) awaitedBy[numberOf(ingress, user)] = group;
    let at = starts[group];
    for (const ingress of preferences.get(id) ?? []) {
      const link = numberOf(ingress, user);
      if (awaitedBy[link] !== group) {
        const fault = reachable.includes(ingress) ? ' twice' : ', which it cannot reach';
        throw new InputError({ problem: `${user} ranks ${JSON.stringify(ingress)}${fault}`, advice });
      }
      awaitedBy[link] = -1;
      choices[at++] = link;
    }
    if (at - starts[group] < reachable.length) {
      const unranked = reachable.find((ingress) => awaitedBy[numberOf(ingress, user)] === group);
      const fault = unranked === undefined ? 'lists an ingress twice' : `does not rank ${JSON.stringify(unranked)}`;
      throw new InputError({ problem: `${user} ${fault}`, advice });
    }
    starts[group + 1] = at;
  }
  return { starts, choices };
}
