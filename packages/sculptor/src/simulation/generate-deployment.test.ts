import { isIP } from 'node:net';
import { expect, it } from 'vitest';
import { allocate } from '../allocation/allocate.js';
import { generateDeployment, simulateRoutes } from './index.js';

const distinct = (items) => new Set(items).size;

it.each([1, 2, 3, 4, 5])('is no easier than measured latencies at full size, with seed %i', (seed) => {
  const { deployment, preferences } = generateDeployment({ sites: 32, ingresses: 779, userGroups: 5173, seed });
  const { sites, ingresses, userGroups } = deployment;
  const simulate = simulateRoutes(deployment, preferences);
  const latencyMs = (advertisement) => allocate(deployment, simulate(advertisement)).meanLatencyMs;
  const all = ingresses.map(({ id }) => id);
  const bySite = sites.map((site) => all.filter((_, i) => ingresses[i].site === site.id));
  const bestMs = latencyMs(all.map((id) => [id]));
  const unicastGapMs = latencyMs([all, ...bySite]) - bestMs;
  expect(latencyMs([all]) - bestMs).toBeGreaterThan(15);
  expect(unicastGapMs).toBeGreaterThan(4);
  expect(unicastGapMs).toBeLessThan(9);
  expect(Math.abs(userGroups.flatMap((group) => group.ingresses).length / 5173 - 60)).toBeLessThan(10);
});

it.each([
  [1, 1, 1],
  [2, 3, 4],
  [1, 900, 20],
  [40, 40, 30],
  [450, 1000, 10],
])('makes %i sites, %i ingresses and %i groups that fit together', (siteCount, ingressCount, groupCount) => {
  const size = { sites: siteCount, ingresses: ingressCount, userGroups: groupCount };
  const { deployment, preferences } = generateDeployment(size);
  const { sites, ingresses, userGroups } = deployment;
  const counts = [sites, ingresses, userGroups].map((items) => distinct(items.map(({ id }) => id)));
  expect(counts).toEqual(Object.values(size));
  const providers = ingresses.filter(({ kind }) => kind === 'provider');
  expect(distinct(providers.map(({ site }) => site))).toBe(siteCount);
  expect(distinct(ingresses.map(({ site, peerAddress }) => `${site} ${peerAddress}`))).toBe(ingressCount);
  for (const { peerAsn, peerAddress, capacityMbps } of ingresses) {
    expect((peerAsn >= 64512 && peerAsn <= 65534) || (peerAsn >= 4.2e9 && peerAsn < 2 ** 32 - 1)).toBe(true);
    expect(isIP(peerAddress)).not.toBe(0);
    expect(peerAddress).toMatch(/^(192\.0\.2\.|198\.51\.100\.|203\.0\.113\.|2001:db8:)/);
    expect(capacityMbps).toBeGreaterThan(0);
  }
  for (const group of userGroups) {
    expect(providers.filter(({ id }) => !group.ingresses.includes(id))).toEqual([]);
    expect(preferences.get(group.id).toSorted()).toEqual(group.ingresses.toSorted());
    expect(Math.min(...group.latenciesMs)).toBeGreaterThan(1);
  }
});

it('gives each site 10 to 100 Gbit/s, in groups within a factor of ten, and each link its spare capacity', () => {
  const { deployment, preferences } = generateDeployment({ sites: 5, ingresses: 30, userGroups: 500, spare: 0.1 });
  const ratesOver = (links) =>
    deployment.userGroups
      .filter((group) => links.some(({ id }) => id === preferences.get(group.id)[0]))
      .map(({ rateMbps }) => rateMbps);
  const sum = (rates) => rates.reduce((a, b) => a + b, 0);
  for (const { id } of deployment.sites) {
    const rates = ratesOver(deployment.ingresses.filter(({ site }) => site === id));
    expect(Math.abs(sum(rates) - 55_000)).toBeLessThan(45_010);
    expect(Math.max(...rates) / Math.min(...rates)).toBeLessThan(10);
  }
  const meanMbps = sum(ratesOver(deployment.ingresses)) / 500;
  for (const link of deployment.ingresses) {
    expect(link.capacityMbps).toBeCloseTo(1.1 * (sum(ratesOver([link])) || meanMbps));
  }
});

it('depends on the seed alone', () => {
  const generate = (seed) => generateDeployment({ sites: 3, ingresses: 12, userGroups: 20, seed });
  expect(generate(7)).toEqual(generate(7));
  expect(generate(7)).not.toEqual(generate(8));
});

it('refuses sizes that cannot be', () => {
  expect(() => generateDeployment({ sites: 4, ingresses: 3, userGroups: 1 })).toThrow('4 sites cannot share 3');
  expect(() => generateDeployment({ sites: 1, ingresses: 1, userGroups: 0.5 })).toThrow('user groups is 0.5');
});
