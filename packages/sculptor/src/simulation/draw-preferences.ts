import { createRandom, type Deployment, InputError, type Preferences } from '@pathloom/routing-model';
import { ingressNumbers } from './ingress-numbers.js';
import { findNeighbours } from './neighbours.js';

/** How to draw preferences. */
export interface PreferenceOptions {
  /** 1 by default. */
  seed?: number;
  /**
   * The chance that an ingress trades places with a random other. At the default of 0.05, about nine groups in ten
   * keep the first choice that the model gives them.
   */
  violations?: number;
}

/**
 * Draws what each user group's BGP prefers: peers before providers, the networks of either kind in an order of the
 * group's own, and within one network the lowest latency. Some ingresses then trade places at random. Where `kind` or
 * `peerAsn` is missing, it is inferred from which groups reach the ingress.
 */
export function drawPreferences(
  deployment: Deployment,
  { seed = 1, violations = 0.05 }: PreferenceOptions = {},
): Preferences {
  if (!(violations >= 0 && violations <= 1)) {
    throw new InputError({ problem: `the chance of a violation is ${violations}`, advice: 'Give one from 0 to 1.' });
  }
  const random = createRandom(seed);
  const numberOf = ingressNumbers(deployment);
  const reached = deployment.userGroups.map(({ id, ingresses }) => {
    const user = `the user group ${JSON.stringify(id)}`;
    return new Int32Array(ingresses.map((ingress) => numberOf(ingress, user)));
  });
  const { networkOf, isProvider } = findNeighbours(deployment, reached);

  const networkRanks = new Float64Array(networkOf.length);
  const rankedFor = new Int32Array(networkOf.length).fill(-1);
  const preferences: Preferences = new Map();
  for (const [group, { id, ingresses, latenciesMs }] of deployment.userGroups.entries()) {
    const ranks = Array.from(reached[group], (link) => {
      const network = networkOf[link];
      if (rankedFor[network] !== group) networkRanks[network] = random() + (isProvider[link] ? 1 : 0);
      rankedFor[network] = group;
      return networkRanks[network];
    });
    const order = ranks.map((_, i) => i).sort((a, b) => ranks[a] - ranks[b] || latenciesMs[a] - latenciesMs[b]);
    for (let i = 0; i < order.length; i++) {
      if (random() >= violations) continue;
      const other = Math.floor(random() * order.length);
      [order[i], order[other]] = [order[other], order[i]];
    }
    preferences.set(
      id,
      order.map((i) => ingresses[i]),
    );
  }
  return preferences;
}
