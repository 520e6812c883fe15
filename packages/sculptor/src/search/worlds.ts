import { type Problem, sortOptions } from '../problem.js';
import type { Ranking } from '../routes.js';

/** One class of traffic, with what each of its options costs when ingresses have their prices. */
export interface Layer {
  rates: Float64Array;
  costs: Float64Array;
  /** Whether failures count for it. */
  guarded: boolean;
}

/**
 * Every user group once for each layer and each guess at its preferences. Such a copy is a user. A user's entries are
 * its options from cheapest to dearest, and those of user `u` start at `starts[u]`.
 */
export interface Worlds {
  starts: Int32Array;
  /** By user: its share of the objective, and 1 if failures count for it. */
  weights: Float64Array;
  guarded: Uint8Array;
  /** By entry. */
  ingresses: Uint16Array;
  costs: Float32Array;
  ranks: Uint16Array;
  /** At a user's start plus a rank: the place of that entry among the user's. */
  places: Uint16Array;
  /** The users of ingress `i`, with its entry and rank in each, are from `firstUser[i]` on. */
  firstUser: Int32Array;
  users: Int32Array;
  userEntries: Int32Array;
  userRanks: Uint16Array;
}

export function buildWorlds(problem: Problem, rankings: readonly Ranking[], layers: readonly Layer[]): Worlds {
  const { groupCount, ingressOf, ingressCount, starts: options, totalRate } = problem;
  const copies = rankings.length * layers.length;
  const [mostUsers, mostEntries] = [copies * groupCount, copies * ingressOf.length];
  const [starts, weights, guarded] = [
    new Int32Array(mostUsers + 1),
    new Float64Array(mostUsers),
    new Uint8Array(mostUsers),
  ];
  const [ingresses, ranks, places] = [0, 0, 0].map(() => new Uint16Array(mostEntries));
  const costs = new Float32Array(mostEntries);
  const firstUser = new Int32Array(ingressCount + 1);
  const placeOf = new Uint16Array(ingressOf.length);
  let [user, entry] = [0, 0];
  for (const layer of layers) {
    const order = sortOptions(problem, layer.costs, problem.tariff.byCost);
    for (let group = 0; group < groupCount; group++) {
      const first = options[group];
      const size = options[group + 1] - first;
      if (layer.rates[group] === 0 || size === 0) continue;
      for (let place = 0; place < size; place++) placeOf[order[first + place]] = place;
      for (const ranking of rankings) {
        for (let at = 0; at < size; at++) {
          const option = order[first + at];
          ingresses[entry + at] = ingressOf[option];
          costs[entry + at] = layer.costs[option] - layer.costs[order[first]];
          firstUser[ingressOf[option] + 1]++;
          places[entry + at] = placeOf[ranking[first + at]];
          ranks[entry + places[entry + at]] = at;
        }
        weights[user] = layer.rates[group] / (rankings.length * (totalRate || 1));
        guarded[user] = Number(layer.guarded);
        starts[++user] = entry += size;
      }
    }
  }
  for (let ingress = 0; ingress < ingressCount; ingress++) firstUser[ingress + 1] += firstUser[ingress];
  const [users, userEntries, next] = [new Int32Array(entry), new Int32Array(entry), firstUser.slice()];
  const userRanks = new Uint16Array(entry);
  for (let owner = 0; owner < user; owner++) {
    for (let at = starts[owner]; at < starts[owner + 1]; at++) {
      users[next[ingresses[at]]] = owner;
      userRanks[next[ingresses[at]]] = ranks[at];
      userEntries[next[ingresses[at]]++] = at;
    }
  }
  return {
    starts,
    weights: weights.subarray(0, user),
    guarded,
    ingresses,
    costs,
    ranks,
    places,
    firstUser,
    users,
    userEntries,
    userRanks,
  };
}
