import { expect, it } from 'vitest';
import { provisionCapacities } from './index.js';

const deployment = {
  sites: [{ id: 'x' }],
  ingresses: [
    { id: 'busy', site: 'x' },
    { id: 'idle', site: 'x' },
    { id: 'given', site: 'x', capacityMbps: 7 },
  ],
  userGroups: [10, 30, 60, 20].map((rateMbps, i) => ({ id: `u${i}`, rateMbps, ingresses: [], latenciesMs: [] })),
};
const routes = ['busy', 'busy', 'given', null];
const capacities = (options) => provisionCapacities(deployment, routes, options).ingresses.map((i) => i.capacityMbps);

it('sizes a link by its load, and an idle one by the mean group', () => {
  expect(capacities({})).toEqual([52, 39, 7]);
  expect(capacities({ spare: 0.5, replace: true })).toEqual([60, 45, 90]);
  expect(deployment.ingresses[0]).toEqual({ id: 'busy', site: 'x' });
});

it('refuses negative spare capacity, and routes for other groups', () => {
  expect(() => capacities({ spare: -0.1 })).toThrow('the spare capacity is -0.1');
  expect(() => provisionCapacities(deployment, ['busy'])).toThrow('1 anycast routes for 4 user groups');
});
