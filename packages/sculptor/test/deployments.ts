import fc from 'fast-check';

/** `{ Paris: { p1: 10 } }` and `{ users: [rate, { p1: latency }] }`. Each group prefers its ingresses in the order given. */
export function build(sites, groups, siteAttributes = {}) {
  const userGroups = Object.entries(groups).map(([id, [rateMbps, latencies, more]]) => ({
    id,
    rateMbps,
    ingresses: Object.keys(latencies),
    latenciesMs: Object.values(latencies),
    ...more,
  }));
  const deployment = {
    sites: Object.keys(sites).map((id) => ({ id, ...siteAttributes[id] })),
    ingresses: Object.entries(sites).flatMap(([site, links]) =>
      Object.entries(links).map(([id, capacityMbps]) => ({ id, site, capacityMbps })),
    ),
    userGroups,
  };
  return { deployment, preferences: new Map(userGroups.map(({ id, ingresses }) => [id, ingresses])) };
}

const SITES = ['s0', 's1', 's2'];
const INGRESSES = ['i0', 'i1', 'i2', 'i3', 'i4', 'i5'];
const maybe = (values) => fc.option(values, { nil: undefined, freq: 3 });
const ways = fc.shuffledSubarray(INGRESSES);

/** Small deployments with many ties, and with unlimited, dead and unreachable parts, each with an advertisement. */
export const randomCases = fc
  .record({
    sites: fc.tuple(
      ...SITES.map((id) => fc.record({ id: fc.constant(id), capacityMbps: maybe(fc.nat(60)), cost: fc.nat(4) })),
    ),
    ingresses: fc.tuple(
      ...INGRESSES.map((id) =>
        fc.record({
          id: fc.constant(id),
          site: fc.constantFrom(...SITES),
          capacityMbps: maybe(fc.nat(30)),
          cost: fc.nat(3),
        }),
      ),
    ),
    groups: fc.array(fc.tuple(fc.nat(12), ways, fc.array(fc.nat(20), { minLength: 6, maxLength: 6 })), {
      minLength: 1,
      maxLength: 12,
    }),
    advertisement: fc.array(ways, { minLength: 1, maxLength: 4 }),
  })
  .map(({ sites, ingresses, groups, advertisement }) => {
    const userGroups = groups.map(([rateMbps, reached, latencies], at) => ({
      id: `g${at}`,
      rateMbps,
      ingresses: reached.toSorted(),
      latenciesMs: latencies.slice(0, reached.length),
    }));
    const preferences = new Map(groups.map(([, reached], at) => [`g${at}`, reached]));
    return { deployment: { sites, ingresses, userGroups }, preferences, advertisement };
  });

/** Routes worked out the plain way: each group's first choice among the live ingresses of each prefix. */
export function plainRoutes({ sites, ingresses, userGroups }, preferences, advertisement) {
  const isLive = (id) => {
    const ingress = ingresses.find((candidate) => candidate.id === id);
    return ingress.capacityMbps !== 0 && sites.find((site) => site.id === ingress.site).capacityMbps !== 0;
  };
  const routes = advertisement.map((offered) =>
    userGroups.map(
      ({ id }) => preferences.get(id).find((ingress) => offered.includes(ingress) && isLive(ingress)) ?? null,
    ),
  );
  return { advertisement, routes };
}
