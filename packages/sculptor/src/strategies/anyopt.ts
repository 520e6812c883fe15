import { liveIngresses } from '../compile.js';
import type { Problem } from '../problem.js';
import { quickRandom } from '../quick-random.js';
import type { Ranking } from '../routes.js';
import { Landscape } from '../search/landscape.js';
import { buildWorlds } from '../search/worlds.js';
import { learn } from './learning-loop.js';
import type { AdvertisementStrategy } from './strategy.js';

const SUBSETS = 100;

/**
 * AnyOpt: after anycast, gives each prefix the best of 100 random sets of providers, ignoring capacity, and then tries
 * each peer once. It spends its first measurements on learning how groups rank providers, and the rest on the peers.
 */
export const planAnyOpt: AdvertisementStrategy = (deployment, measure, options) =>
  learn(deployment, measure, options, (problem, logbook, { prefixes, measurements, seed }) => {
    const live = liveIngresses(problem);
    const providers = findProviders(problem, live);
    const random = quickRandom(seed, 0, 3);
    const subset = (): number[] => {
      const share = providers.length ** (random() - 1);
      return providers.filter(() => random() < share);
    };
    let base: number[][] | undefined;
    return (round) => {
      if (round < Math.floor(measurements / 3)) return [live, ...Array.from({ length: prefixes - 1 }, subset)];
      const guesses = logbook.guesses(1);
      base ??= chooseSubsets(problem, guesses[0], [live], prefixes, subset);
      const layers = [{ rates: problem.tariff.rates, costs: problem.tariff.costs, guarded: false }];
      const landscape = new Landscape(problem, buildWorlds(problem, guesses, layers), base);
      tryPeers(
        landscape,
        live.filter((ingress) => !providers.includes(ingress)),
      );
      return landscape.layout();
    };
  });

/** Where kinds are not given, a provider is an ingress that most groups reach. */
function findProviders({ deployment, ingressOf, groupCount, ingressCount }: Problem, live: number[]): number[] {
  const reach = new Int32Array(ingressCount);
  for (const ingress of ingressOf) reach[ingress]++;
  const providers = live.filter(
    (ingress) =>
      (deployment.ingresses[ingress].kind ?? (2 * reach[ingress] > groupCount ? 'provider' : 'peer')) === 'provider',
  );
  return providers.length > 0 ? providers : live;
}

function chooseSubsets(
  problem: Problem,
  ranking: Ranking,
  layout: number[][],
  prefixes: number,
  subset: () => number[],
): number[][] {
  const { starts, ingressOf, tariff } = problem;
  const costsOn = (ingresses: number[], best: Float64Array): Float64Array => {
    const isOffered = new Uint8Array(problem.ingressCount);
    for (const ingress of ingresses) isOffered[ingress] = 1;
    const costs = best.slice();
    for (let group = 0; group < costs.length; group++) {
      let at = costs[group] > 0 ? starts[group] : starts[group + 1];
      while (at < starts[group + 1] && !isOffered[ingressOf[ranking[at]]]) at++;
      if (at < starts[group + 1]) costs[group] = Math.min(costs[group], tariff.costs[ranking[at]]);
    }
    return costs;
  };
  let best = costsOn(
    layout[0],
    tariff.rates.map((_, group) => (starts[group] < starts[group + 1] ? Infinity : 0)),
  );
  while (layout.length < prefixes) {
    const tries = Array.from({ length: SUBSETS }, subset).map((ingresses) => ({
      ingresses,
      total: costsOn(ingresses, best).reduce((sum, cost, group) => sum + cost * tariff.rates[group], 0),
    }));
    const { ingresses } = tries.reduce((winner, other) => (other.total < winner.total ? other : winner));
    layout.push(ingresses);
    best = costsOn(ingresses, best);
  }
  return layout;
}

/** Each peer goes on the prefix where it helps most, if it helps at all. */
function tryPeers(landscape: Landscape, peers: number[]): void {
  const changes = new Float64Array(landscape.prefixCount);
  for (const peer of peers) {
    landscape.additions(peer, changes);
    changes[0] = 0;
    const prefix = changes.reduce((best, change, other) => (change < changes[best] ? other : best), 0);
    if (prefix > 0) landscape.advertise(peer, prefix);
  }
}
