import { createRandom, InputError, quantile } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { build } from '../../test/deployments.js';
import {
  allocate,
  generateDeployment,
  IngressPlanner,
  latencyObjective,
  objectiveFrom,
  planAdvertisement,
  simulateRoutes,
} from '../index.js';

/** Five ingresses and twelve groups with random latencies and preferences. Capacity binds if `capacity` is given. */
function tiny(seed, capacity) {
  const random = createRandom(seed);
  const names = ['a', 'b', 'c', 'd', 'e'];
  const routes = () => names.map((name) => [name, Math.round(100 * random()), random()]).sort((x, y) => x[2] - y[2]);
  const groups = Array.from({ length: 12 }, (_, at) => [`g${at}`, [1, Object.fromEntries(routes())]]);
  return build(
    { A: { a: capacity, b: capacity }, B: { c: capacity, d: capacity, e: capacity } },
    Object.fromEntries(groups),
  );
}

// Prices only stand in for capacities, and descent stops at the first minimum, so only one case is always exact.
describe('beside exhaustive search', () => {
  it.each([
    ['local', undefined, 1e-9],
    ['local', 4, 0.02],
    ['gradient', undefined, 0.15],
    ['gradient', 4, 0.15],
  ])('%s search, on links of capacity %s, is within %d of the best', async (search, capacity, margin) => {
    const objective = latencyObjective();
    const excesses = [];
    for (let seed = 1; seed <= 10; seed++) {
      const { deployment, preferences } = tiny(seed, capacity);
      const measure = simulateRoutes(deployment, preferences);
      const value = (advertisement) => allocate(deployment, measure(advertisement), { objective }).objectiveValue;
      const all = deployment.ingresses.map(({ id }) => id);
      const subsets = Array.from({ length: 32 }, (_, bits) => all.filter((__, at) => bits & (1 << at)));
      const best = Math.min(
        ...subsets.flatMap((first, at) => subsets.slice(at).map((second) => value([all, first, second]))),
      );
      const plan = await planAdvertisement(deployment, measure, { prefixes: 3, objective, search });
      excesses.push(value(plan.advertisement) / best - 1);
    }
    expect(Math.max(...excesses)).toBeLessThan(margin);
    expect(quantile(excesses, 0.4)).toBeLessThan(1e-9);
  });
});

const { deployment, preferences } = generateDeployment({ sites: 4, ingresses: 30, userGroups: 150 });
const measure = simulateRoutes(deployment, preferences);
const latency = ({ advertisement }) => allocate(deployment, measure(advertisement)).meanLatencyMs;
const everyIngress = deployment.ingresses.map(({ id }) => id);
const options = { prefixes: 5, measurements: 8 };

it('gives anycast for one prefix, and one-per-peering for more than there are ingresses', async () => {
  expect(await planAdvertisement(deployment, measure, { prefixes: 1 })).toMatchObject({
    advertisement: [everyIngress],
    measurements: 1,
  });
  const { advertisement } = await planAdvertisement(deployment, measure, { prefixes: 99 });
  expect(advertisement).toEqual([everyIngress, ...everyIngress.map((id) => [id])]);
});

it('keeps anycast when there are just as many prefixes as ingresses', async () => {
  const { advertisement } = await planAdvertisement(deployment, measure, { prefixes: 30, measurements: 6 });
  expect([advertisement.length, advertisement[0]]).toEqual([30, everyIngress]);
});

it('may beat anycast with one prefix if it need not keep it', async () => {
  const misled = build({ A: { a: 9 }, B: { b: 9 } }, { users: [1, { a: 50, b: 10 }] });
  const plan = await planAdvertisement(misled.deployment, simulateRoutes(misled.deployment, misled.preferences), {
    prefixes: 1,
    keepAnycast: false,
  });
  expect(plan.advertisement).toEqual([['b']]);
});

it('is resumed from its measurements alone', async () => {
  const history = [];
  while (history.length < options.measurements) {
    const planner = new IngressPlanner(deployment, options);
    for (const measurement of history) planner.observe(measurement);
    history.push(measure(await planner.propose()));
  }
  const tried = [];
  await planAdvertisement(deployment, (advertisement) => tried.push(advertisement) && measure(advertisement), options);
  expect(tried).toEqual(history.map(({ advertisement }) => advertisement));
});

it('still plans well when a twentieth of what it sees is wrong, and a tenth is missing', async () => {
  const random = createRandom(3);
  const noisy = (advertisement) => {
    const blur = (route, offered) =>
      random() < 0.1 ? null : random() < 0.05 ? (offered[Math.floor(random() * offered.length)] ?? null) : route;
    return {
      advertisement,
      routes: measure(advertisement).routes.map((routes, prefix) =>
        routes.map((route) => blur(route, advertisement[prefix])),
      ),
    };
  };
  const [plan, clean] = await Promise.all(
    [noisy, measure].map((source) => planAdvertisement(deployment, source, { prefixes: 5 })),
  );
  const anycast = latency({ advertisement: [everyIngress] });
  expect(plan.contradictions).toBeGreaterThan(0);
  expect(anycast - latency(plan)).toBeGreaterThan(0.8 * (anycast - latency(clean)));
});

it.each([
  ['site cost', { siteCostWeightMs: 200 }],
  ['a threshold', { thresholdMs: 20 }],
  ['bulk traffic', { bulk: { ratio: 1 } }],
])('does better on %s when it plans for that', async (_, settings) => {
  const objective = objectiveFrom(deployment, settings);
  const plans = await Promise.all(
    [objective, undefined].map((goal) => planAdvertisement(deployment, measure, { prefixes: 3, objective: goal })),
  );
  const [suited, usual] = plans.map(
    ({ advertisement }) => allocate(deployment, measure(advertisement), { objective }).objectiveValue,
  );
  expect(suited).toBeLessThan(usual);
});

it('returns the best so far when it is stopped', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 3 && stop.abort();
  expect(await planAdvertisement(deployment, measure, { ...options, signal: stop.signal, onProgress })).toMatchObject({
    status: 'aborted',
    measurements: 3,
  });
});

it.each([{ prefixes: 0 }, { prefixes: 2.5 }, { prefixes: 2, measurements: 0 }, { prefixes: 2, seed: -1 }])(
  'refuses %o',
  async (bad) => {
    await expect(planAdvertisement(deployment, measure, bad)).rejects.toThrow(InputError);
  },
);
