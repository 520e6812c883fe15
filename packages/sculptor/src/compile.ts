import { type Advertisement, type Deployment, InputError, type UserGroup } from '@pathloom/routing-model';

/**
 * A deployment as typed arrays. An option is a user group with one ingress that it can reach; those of group `g` are
 * `starts[g]` up to `starts[g + 1] - 1`. A resource is an ingress or, numbered after all of those, a site.
 */
export interface Compiled {
  deployment: Deployment;
  ingressCount: number;
  groupCount: number;
  ingressIndex: Map<string, number>;
  /** By ingress: its site, as a resource. */
  siteOf: Int32Array;
  /** By resource. */
  capacities: Float64Array;
  rates: Float64Array;
  starts: Int32Array;
  /** By option. Ingresses that are down have none. */
  ingressOf: Uint16Array;
  latencies: Float64Array;
}

/** Ingresses, and prefixes, are numbered in 16 bits. */
export const MOST_INGRESSES = 65_000;

/** Takes a snapshot of a deployment, and throws if it contradicts itself. */
export function compileDeployment(deployment: Deployment): Compiled {
  const { sites, ingresses, userGroups } = deployment;
  if (ingresses.length > MOST_INGRESSES) {
    throw new InputError({
      problem: `there are ${ingresses.length} ingresses`,
      advice: `Give at most ${MOST_INGRESSES}.`,
    });
  }
  const [siteIndex, ingressIndex] = [numberNames(sites, 'site'), numberNames(ingresses, 'ingress')];
  numberNames(userGroups, 'user group');
  const siteOf = Int32Array.from(
    ingresses,
    ({ id, site }) => ingresses.length + find(siteIndex, site, `ingress "${id}"`, 'site'),
  );
  const capacities = Float64Array.from([...ingresses, ...sites], ({ id, capacityMbps = Infinity }) =>
    capacityMbps === Infinity ? Infinity : checked(capacityMbps, `the capacity of "${id}"`),
  );
  const rates = Float64Array.from(userGroups, ({ id, rateMbps }) => checked(rateMbps, `the rate of "${id}"`));

  const most = userGroups.reduce((count, group) => count + group.ingresses.length, 0);
  const [ingressOf, latencies] = [new Uint16Array(most), new Float64Array(most)];
  const starts = new Int32Array(userGroups.length + 1);
  const lastUser = new Int32Array(ingresses.length).fill(-1);
  let count = 0;
  userGroups.forEach((group, index) => {
    if (group.latenciesMs.length !== group.ingresses.length)
      throw badGroup(group, 'has not one latency for each ingress');
    for (let at = 0; at < group.ingresses.length; at++) {
      const [name, latency] = [group.ingresses[at], group.latenciesMs[at]];
      const ingress = ingressIndex.get(name) ?? find(ingressIndex, name, `user group "${group.id}"`, 'ingress');
      if (lastUser[ingress] === index) throw badGroup(group, `lists ingress "${name}" twice`);
      if (!(latency >= 0 && latency < Infinity)) throw badGroup(group, `has the latency ${latency}`);
      lastUser[ingress] = index;
      if (capacities[ingress] === 0 || capacities[siteOf[ingress]] === 0) continue;
      ingressOf[count] = ingress;
      latencies[count++] = latency;
    }
    starts[index + 1] = count;
  });
  return {
    deployment,
    ingressCount: ingresses.length,
    groupCount: userGroups.length,
    ingressIndex,
    siteOf,
    capacities,
    rates,
    starts,
    ingressOf: ingressOf.subarray(0, count),
    latencies: latencies.subarray(0, count),
  };
}

/** For each prefix, the numbers of its ingresses. */
export type Layout = readonly (readonly number[])[];

export function compileAdvertisement({ ingressIndex }: Compiled, advertisement: Advertisement): number[][] {
  return advertisement.map((names, prefix) =>
    [...new Set(names)].map((name) => find(ingressIndex, name, `prefix ${prefix}`, 'ingress')),
  );
}

export function nameLayout({ deployment }: Compiled, layout: Layout): Advertisement {
  return layout.map((ingresses) =>
    [...ingresses].sort((a, b) => a - b).map((ingress) => deployment.ingresses[ingress].id),
  );
}

/** The ingresses that are up. */
export function liveIngresses({ siteOf, capacities }: Compiled): number[] {
  return [...siteOf.keys()].filter((ingress) => capacities[ingress] > 0 && capacities[siteOf[ingress]] > 0);
}

function numberNames(things: readonly { id: string }[], kind: string): Map<string, number> {
  const index = new Map<string, number>();
  things.forEach(({ id }, place) => {
    if (index.has(id))
      throw new InputError({ problem: `${kind} "${id}" is listed twice`, advice: 'Give each its own id.' });
    index.set(id, place);
  });
  return index;
}

function find(index: Map<string, number>, name: string, owner: string, kind: string): number {
  const found = index.get(name);
  if (found !== undefined) return found;
  throw new InputError({
    problem: `${owner} names the unknown ${kind} "${name}"`,
    advice: 'Check its spelling, or add it.',
  });
}

/** Returns `value` if it is a finite number of 0 or more. */
export function checked(value: number, what: string): number {
  if (value >= 0 && value < Infinity) return value;
  throw new InputError({ problem: `${what} is ${value}`, advice: 'Give a finite number, 0 or more.' });
}

function badGroup({ id }: UserGroup, fault: string): InputError {
  return new InputError({
    problem: `user group "${id}" ${fault}`,
    advice: 'List each ingress that it reaches once, with a finite latency of 0 or more.',
  });
}
