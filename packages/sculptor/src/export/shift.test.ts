import { expect, it } from 'vitest';
import { planShift } from './shift.js';

const group = (id: string, rateMbps: number) => ({ id, rateMbps, ingresses: ['a', 'b'], latenciesMs: [1, 2] });
const deployment = {
  sites: [{ id: 's' }],
  ingresses: ['a', 'b'].map((id) => ({ id, site: 's' })),
  userGroups: [group('big', 60), group('small', 40)],
};
const on = (userGroup: string, weights: Record<number, number>) => ({
  userGroup,
  prefixes: Object.entries(weights).map(([prefix, weight]) => ({ prefix: Number(prefix), weight })),
});
const plan = { advertisement: [['a', 'b'], ['a']], steering: [on('big', { 1: 1 }), on('small', { 0: 1 })] };

it('moves from anycast in equal steps, listing only the groups that move', () => {
  expect(planShift(deployment, plan, { steps: 2 })).toEqual({
    weights: plan.steering,
    movedShare: 0.6,
    steps: [[on('big', { 0: 0.5, 1: 0.5 })], [on('big', { 0: 0, 1: 1 })]],
    readvertised: [],
    unsteeredGroups: [],
  });
});

it.each([
  [1, 1],
  [0.2, 3],
  [0.19, 4],
  [0.05, 12],
])('takes the fewest steps of at most %d of the traffic', (maxStepShare, count) => {
  expect(planShift(deployment, plan, { maxStepShare }).steps).toHaveLength(count);
});

it('takes no step from a plan to itself', () => {
  expect(planShift(deployment, plan, { from: plan })).toMatchObject({ movedShare: 0, steps: [], readvertised: [] });
});

it('reports changed and withdrawn prefixes only if they carry traffic', () => {
  const from = {
    advertisement: [['a'], ['b'], ['a']],
    steering: [on('big', { 1: 0.5, 2: 0.5 }), on('small', { 1: 1 })],
  };
  const { readvertised, movedShare } = planShift(deployment, plan, { from });
  expect(readvertised).toEqual([
    { prefix: 1, share: 0.7, addedIngresses: ['a'], removedIngresses: ['b'] },
    { prefix: 2, share: 0.3, addedIngresses: [], removedIngresses: ['a'] },
  ]);
  expect(movedShare).toBeCloseTo(0.7);
});

it('reports a prefix 0 that stops being anycast', () => {
  expect(planShift(deployment, { ...plan, advertisement: [['b'], ['a']] }).readvertised).toEqual([
    { prefix: 0, share: 1, addedIngresses: [], removedIngresses: ['a'] },
  ]);
});

it('leaves a group without weights on anycast, and moves groups without traffic', () => {
  const idle = { ...deployment, userGroups: [group('big', 0), group('small', 0)] };
  const shift = planShift(idle, { ...plan, steering: [on('big', { 1: 1 }), on('small', {})] }, { maxStepShare: 0.1 });
  expect(shift).toMatchObject({ weights: plan.steering, movedShare: 0, unsteeredGroups: ['small'] });
  expect(shift.steps).toEqual([[on('big', { 0: 0, 1: 1 })]]);
});

it.each([
  [[on('other', { 0: 1 })], {}, '"other" is listed twice or is not in the deployment'],
  [[on('big', { 0: 0.5 })], {}, 'add up to 0.5'],
  [[on('big', { 0: 2, 1: -1 })], {}, 'negative weight'],
  [[on('big', { 2: 1 })], {}, 'prefix 2, which is not advertised'],
  [plan.steering, { steps: 0 }, 'number of steps is 0'],
  [plan.steering, { maxStepShare: 5 }, 'such as 0.05 for 5%'],
  [plan.steering, { maxStepShare: 1e-6 }, '1000 at most'],
  [plan.steering, { steps: 2, maxStepShare: 0.1 }, 'both'],
])('refuses bad input (%#)', (steering, options, message) => {
  expect(() => planShift(deployment, { ...plan, steering }, options)).toThrow(message);
});

it('refuses steps that would leave a group on a prefix that it can no longer reach', () => {
  const service = {
    sites: [{ id: 's' }],
    ingresses: ['a', 'b'].map((id) => ({ id, site: 's' })),
    userGroups: [{ id: 'users', rateMbps: 1, ingresses: ['b'], latenciesMs: [1] }],
  };
  const plan = {
    advertisement: [['a'], ['b']],
    steering: [{ userGroup: 'users', prefixes: [{ prefix: 1, weight: 1 }] }],
  };
  expect(() => planShift(service, plan)).toThrow('no route to prefix 0');
  expect(planShift(service, plan, { steps: 1 }).steps).toHaveLength(1);
});
