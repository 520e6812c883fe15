import { InputError, type Measurement, type Preferences } from '@pathloom/routing-model';
import { type Compiled, compileAdvertisement, type Layout } from './compile.js';

/** Each group's options, the one that its BGP prefers most first. */
export type Ranking = Int32Array;

/** Finds a group's option on an ingress. Turn to a group with `select`. */
export class OptionFinder {
  private readonly options: Int32Array;
  private group = 0;

  constructor(private readonly compiled: Compiled) {
    this.options = new Int32Array(compiled.ingressCount).fill(-1);
  }

  select(group: number): void {
    const { starts, ingressOf } = this.compiled;
    this.group = group;
    for (let option = starts[group]; option < starts[group + 1]; option++) this.options[ingressOf[option]] = option;
  }

  /** -1 if it has none there. */
  find(name: string | null): number {
    const { starts, ingressIndex } = this.compiled;
    const ingress = name === null ? undefined : ingressIndex.get(name);
    const option = ingress === undefined ? -1 : this.options[ingress];
    return option >= starts[this.group] && option < starts[this.group + 1] ? option : -1;
  }
}

export function compilePreferences(compiled: Compiled, preferences: Preferences): Ranking {
  const { deployment, starts } = compiled;
  const ranking = new Int32Array(compiled.ingressOf.length);
  const placed = new Uint8Array(ranking.length);
  const finder = new OptionFinder(compiled);
  deployment.userGroups.forEach(({ id }, group) => {
    finder.select(group);
    let at = starts[group];
    for (const name of preferences.get(id) ?? []) {
      const option = finder.find(name);
      if (option < 0 || placed[option]) continue;
      placed[option] = 1;
      ranking[at++] = option;
    }
    if (at === starts[group + 1]) return;
    throw new InputError({
      problem: `the preferences of "${id}" leave out an ingress`,
      advice: 'Rank all that it can reach.',
    });
  });
  return ranking;
}

export function checkMeasurement(compiled: Compiled, { advertisement, routes }: Measurement): number[][] {
  if (routes.length !== advertisement.length || routes.some(({ length }) => length !== compiled.groupCount)) {
    const advice = 'Give a list for each prefix, with an entry for each user group.';
    throw new InputError({
      problem: 'the routes of a measurement do not match its prefixes and the user groups',
      advice,
    });
  }
  return compileAdvertisement(compiled, advertisement);
}

/** By option: 1 + the first prefix that takes its group there, or 0 if none does. */
export type Exposure = Uint16Array;

export function measuredExposure(compiled: Compiled, measurement: Measurement): Exposure {
  checkMeasurement(compiled, measurement);
  const exposure = new Uint16Array(compiled.ingressOf.length);
  const finder = new OptionFinder(compiled);
  for (let group = 0; group < compiled.groupCount; group++) {
    finder.select(group);
    for (let prefix = measurement.routes.length - 1; prefix >= 0; prefix--) {
      const option = finder.find(measurement.routes[prefix][group]);
      if (option >= 0) exposure[option] = prefix + 1;
    }
  }
  return exposure;
}

/** Works out where an advertisement takes each group, in one scan of its options with a bit for each prefix. */
export class Router {
  private readonly words: number;
  private readonly masks: Int32Array;
  private readonly taken: Int32Array;

  constructor(
    private readonly compiled: Compiled,
    private readonly ranking: Ranking,
    layout: Layout,
  ) {
    this.words = Math.ceil(layout.length / 32);
    this.masks = new Int32Array(compiled.ingressCount * this.words);
    this.taken = new Int32Array(this.words);
    layout.forEach((ingresses, prefix) => {
      for (const ingress of ingresses) this.masks[ingress * this.words + (prefix >> 5)] |= 1 << (prefix & 31);
    });
  }

  exposure(): Exposure {
    const exposure = new Uint16Array(this.ranking.length);
    for (let group = 0; group < this.compiled.groupCount; group++) this.route(group, -1, exposure);
    return exposure;
  }

  /** Writes one group's part of an exposure, with the resource `down` withdrawn. */
  route(group: number, down: number, exposure: Exposure): void {
    const { words, masks, taken, ranking } = this;
    const { starts, ingressOf, siteOf } = this.compiled;
    for (let word = 0; word < words; word++) taken[word] = 0;
    for (let at = starts[group]; at < starts[group + 1]; at++) {
      const option = ranking[at];
      const ingress = ingressOf[option];
      exposure[option] = 0;
      if (ingress === down || siteOf[ingress] === down) continue;
      for (let word = words - 1; word >= 0; word--) {
        const won = masks[ingress * words + word] & ~taken[word];
        if (won === 0) continue;
        taken[word] |= won;
        exposure[option] = 32 * word + 32 - Math.clz32(won & -won);
      }
    }
  }
}
