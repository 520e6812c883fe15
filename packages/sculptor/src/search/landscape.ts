import { NO_ROUTE_COST_MS } from '../allocation/score.js';
import type { Layout } from '../compile.js';
import type { Problem } from '../problem.js';
import { backupWeights, WORST_BACKUP } from './backup-cost.js';
import type { Worlds } from './worlds.js';

const NONE = 0xffff;

/**
 * A quick stand-in for the objective, kept up to date as single announcements change. Prices stand in for capacities.
 * A user costs its cheapest route, plus a weighted step up to its next route and to its cheapest at another site.
 */
export class Landscape {
  /** The stand-in's value, above that of every user having its cheapest option. */
  value = 0;
  readonly prefixCount: number;
  /** At ingress × prefixCount + prefix. */
  readonly advertised: Uint8Array;
  /** At prefix × userCount + user: the rank of the route taken. */
  private readonly taken: Uint16Array;
  private readonly userCount: number;
  /** By entry: how many prefixes lead there, and their numbers combined by exclusive or, which names a lone one. */
  private readonly counts: Uint16Array;
  private readonly sole: Uint16Array;
  /** By user: its cost, and its three entries that count, or -1. A new entry from `horizon` on would change nothing. */
  private readonly costs: Float64Array;
  private readonly counting: Int32Array;
  private readonly horizon: Int32Array;
  /** By user: the highest rank among those that rest on one prefix. Only an ingress of lower rank can do harm. */
  private readonly fragile: Uint16Array;
  /** Those three entries, as `costOf` last found them. */
  private readonly found = new Int32Array(3);
  /** By ingress: the weights of its own failure and its site's. */
  private readonly linkWeights: Float64Array;
  private readonly siteWeights: Float64Array;
  private readonly siteOf: Int32Array;

  constructor(
    problem: Problem,
    private readonly worlds: Worlds,
    layout: Layout,
  ) {
    const userCount = (this.userCount = worlds.weights.length);
    const { siteOf, ingressCount } = problem;
    this.siteOf = siteOf;
    ({ link: this.linkWeights, site: this.siteWeights } = backupWeights(problem));
    this.prefixCount = layout.length;
    this.advertised = new Uint8Array(ingressCount * layout.length);
    this.taken = new Uint16Array(userCount * layout.length).fill(NONE);
    [this.counts, this.sole] = [new Uint16Array(worlds.ranks.length), new Uint16Array(worlds.ranks.length)];
    this.costs = new Float64Array(userCount);
    [this.counting, this.horizon] = [new Int32Array(3 * userCount), new Int32Array(userCount)];
    this.fragile = new Uint16Array(userCount);
    const prefixesOf = Array.from(siteOf, (): number[] => []);
    layout.forEach((ingresses, prefix) => {
      for (const ingress of ingresses) {
        this.advertised[ingress * layout.length + prefix] = 1;
        prefixesOf[ingress].push(prefix);
      }
    });
    for (let user = 0; user < userCount; user++) this.start(user, prefixesOf);
  }

  layout(): number[][] {
    const layout = Array.from({ length: this.prefixCount }, (): number[] => []);
    this.advertised.forEach((on, at) => on && layout[at % this.prefixCount].push(Math.floor(at / this.prefixCount)));
    return layout;
  }

  /** Writes, for each prefix that an ingress lacks, what advertising it there would add to the value. */
  additions(ingress: number, changes: Float64Array): void {
    const { taken, counts, sole, costs, counting, horizon, fragile, prefixCount, userCount } = this;
    const { firstUser, users, userEntries, userRanks, ranks, weights } = this.worlds;
    changes.fill(0);
    for (let at = firstUser[ingress]; at < firstUser[ingress + 1]; at++) {
      const user = users[at];
      const entry = userEntries[at];
      const rank = userRanks[at];
      if (entry >= horizon[user] && rank >= fragile[user]) continue;
      let cost = costs[user];
      if (entry < horizon[user] && counts[entry] === 0) {
        const gain = weights[user] * ((cost = this.costOf(user, -1, entry)) - costs[user]);
        for (let prefix = 0; prefix < prefixCount; prefix++)
          if (taken[prefix * userCount + user] > rank) changes[prefix] += gain;
      }
      // It does harm only where it takes the one prefix that leads to a route that counts.
      for (let slot = 3 * user; slot < 3 * user + 3; slot++) {
        const lost = counting[slot];
        if (lost < 0 || ranks[lost] <= rank || counts[lost] !== 1) continue;
        changes[sole[lost]] += weights[user] * (this.costOf(user, lost, entry) - cost);
      }
    }
  }

  advertise(ingress: number, prefix: number): void {
    const { taken, prefixCount, userCount } = this;
    const { firstUser, users, userRanks } = this.worlds;
    this.advertised[ingress * prefixCount + prefix] = 1;
    for (let at = firstUser[ingress]; at < firstUser[ingress + 1]; at++) {
      const rank = userRanks[at];
      if (taken[prefix * userCount + users[at]] > rank) this.move(users[at], prefix, rank);
    }
  }

  withdraw(ingress: number, prefix: number): void {
    const { taken, prefixCount, userCount, advertised } = this;
    const { firstUser, users, userRanks, starts, places, ingresses } = this.worlds;
    advertised[ingress * prefixCount + prefix] = 0;
    for (let at = firstUser[ingress]; at < firstUser[ingress + 1]; at++) {
      const user = users[at];
      let rank = userRanks[at];
      if (taken[prefix * userCount + user] !== rank) continue;
      const first = starts[user];
      const size = starts[user + 1] - first;
      while (++rank < size && !advertised[ingresses[first + places[first + rank]] * prefixCount + prefix]);
      this.move(user, prefix, rank < size ? rank : NONE);
    }
  }

  private start(user: number, prefixesOf: number[][]): void {
    const { starts, places, ingresses } = this.worlds;
    const first = starts[user];
    for (let rank = 0; first + rank < starts[user + 1]; rank++) {
      const entry = first + places[first + rank];
      for (const prefix of prefixesOf[ingresses[entry]]) {
        if (this.taken[prefix * this.userCount + user] !== NONE) continue;
        this.taken[prefix * this.userCount + user] = rank;
        this.counts[entry]++;
        this.sole[entry] ^= prefix;
      }
    }
    this.update(user);
  }

  private move(user: number, prefix: number, rank: number): void {
    const { counts, sole, taken } = this;
    const { starts, places } = this.worlds;
    const first = starts[user];
    const old = taken[prefix * this.userCount + user];
    taken[prefix * this.userCount + user] = rank;
    let matters = false;
    if (old !== NONE) {
      const entry = first + places[first + old];
      sole[entry] ^= prefix;
      matters = --counts[entry] <= 1 && entry < this.horizon[user];
    }
    if (rank !== NONE) {
      const entry = first + places[first + rank];
      sole[entry] ^= prefix;
      if (counts[entry]++ <= 1 && entry < this.horizon[user]) matters = true;
    }
    if (matters) this.update(user);
  }

  private update(user: number): void {
    const { found, counting } = this;
    const cost = this.costOf(user, -1, -1);
    this.value += this.worlds.weights[user] * (cost - this.costs[user]);
    this.costs[user] = cost;
    counting[3 * user] = found[0];
    counting[3 * user + 1] = found[1];
    counting[3 * user + 2] = found[2] === found[1] ? -1 : found[2];
    this.fragile[user] = 0;
    for (let slot = 0; slot < 3; slot++) {
      const entry = found[slot];
      if (entry >= 0 && this.counts[entry] === 1)
        this.fragile[user] = Math.max(this.fragile[user], this.worlds.ranks[entry]);
    }
    const last = this.worlds.guarded[user] ? found[2] : found[0];
    this.horizon[user] = last < 0 ? this.worlds.starts[user + 1] : last + 1;
  }

  /** A user's cost if it lost one entry and gained another. */
  private costOf(user: number, lost: number, gained: number): number {
    const { counts, found, siteOf } = this;
    const { starts, ingresses, costs, guarded } = this.worlds;
    const end = starts[user + 1];
    let best = starts[user];
    while (best < end && best !== gained && (counts[best] === 0 || best === lost)) best++;
    found[0] = best < end ? best : -1;
    found[1] = found[2] = -1;
    if (best === end) return NO_ROUTE_COST_MS;
    if (!guarded[user]) return costs[best];
    const ingress = ingresses[best];
    let next = WORST_BACKUP;
    let elsewhere = WORST_BACKUP;
    for (let entry = best + 1; entry < end; entry++) {
      if (entry !== gained && (counts[entry] === 0 || entry === lost)) continue;
      const step = Math.min(WORST_BACKUP, costs[entry] - costs[best]);
      if (found[1] < 0) {
        found[1] = entry;
        next = step;
      }
      if (siteOf[ingresses[entry]] === siteOf[ingress]) continue;
      found[2] = entry;
      elsewhere = step;
      break;
    }
    return costs[best] + this.linkWeights[ingress] * next + this.siteWeights[ingress] * elsewhere;
  }
}
