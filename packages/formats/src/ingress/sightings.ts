import type { Measurement } from '@pathloom/routing-model';

/** Counts how often each user group was seen on each ingress, for each prefix. */
export class Sightings {
  private readonly routes: Measurement['routes'];
  private readonly agreeing: Uint32Array[];
  /** Only for the routes on which sightings disagree, by prefix and group. The latest ingress comes last. */
  private readonly disputes: Map<number, Map<string, number>>[];

  constructor(prefixes: number, groups: number) {
    this.routes = Array.from({ length: prefixes }, () => new Array<string | null>(groups).fill(null));
    this.agreeing = this.routes.map(() => new Uint32Array(groups));
    this.disputes = this.routes.map(() => new Map<number, Map<string, number>>());
  }

  /** Counts a sighting, and says whether it agrees with the first. */
  add(prefix: number, group: number, ingress: string): boolean {
    const first = (this.routes[prefix][group] ??= ingress);
    let counts = this.disputes[prefix].get(group);
    if (!counts && first === ingress) {
      this.agreeing[prefix][group]++;
      return true;
    }
    counts ??= new Map([[first, this.agreeing[prefix][group]]]);
    this.disputes[prefix].set(group, counts);
    const count = (counts.get(ingress) ?? 0) + 1;
    counts.delete(ingress);
    counts.set(ingress, count);
    return first === ingress;
  }

  /** Each route's commonest ingress, or of equally common ones the latest. */
  commonest(): Measurement['routes'] {
    for (const [prefix, disputes] of this.disputes.entries()) {
      for (const [group, counts] of disputes) {
        [this.routes[prefix][group]] = [...counts].reduce((best, next) => (next[1] >= best[1] ? next : best));
      }
    }
    return this.routes;
  }
}
