import { createRandom } from '@pathloom/routing-model';
import { expect, it } from 'vitest';
import { generateDeployment, simulateRoutes } from './index.js';

const deployment = {
  sites: [{ id: 'x' }],
  ingresses: ['a', 'b', 'c'].map((id) => ({ id, site: 'x', capacityMbps: id === 'c' ? 0 : 1 })),
  userGroups: [
    { id: 'u', rateMbps: 1, ingresses: ['a', 'b', 'c'], latenciesMs: [1, 2, 3] },
    { id: 'nowhere', rateMbps: 1, ingresses: [], latenciesMs: [] },
  ],
};

it('takes the most preferred ingress that is up and carries the prefix', () => {
  const simulate = simulateRoutes(deployment, new Map([['u', ['c', 'b', 'a']]]));
  expect(simulate([['a', 'b', 'c'], ['a'], ['c'], []]).routes).toEqual([
    ['b', null],
    ['a', null],
    [null, null],
    [null, null],
  ]);
});

it('agrees with a plain search over more prefixes than fit in a word', () => {
  const { deployment, preferences } = generateDeployment({ sites: 6, ingresses: 50, userGroups: 80 });
  const random = createRandom(3);
  const ids = deployment.ingresses.map(({ id }) => id);
  const advertisement = Array.from({ length: 70 }, () => ids.filter(() => random() < 0.08));
  const routes = advertisement.map((over) =>
    deployment.userGroups.map(({ id }) => preferences.get(id).find((ingress) => over.includes(ingress)) ?? null),
  );
  expect(simulateRoutes(deployment, preferences)(advertisement)).toEqual({ advertisement, routes });
});

it.each([
  [['a', 'b'], 'does not rank "c"'],
  [['a', 'b', 'b'], 'ranks "b" twice'],
  [['a', 'b', 'z'], '"z", which is not in the deployment'],
])('refuses the preferences %j', (order, message) => {
  expect(() => simulateRoutes(deployment, new Map([['u', order]]))).toThrow(message);
});

it('refuses an advertisement over an unknown ingress', () => {
  const simulate = simulateRoutes(deployment, new Map([['u', ['a', 'b', 'c']]]));
  expect(() => simulate([['a'], ['z']])).toThrow('prefix 1 names the ingress "z"');
});
