import { expect, it } from 'vitest';
import { drawPreferences, generateDeployment } from './index.js';

/** Two providers at both sites, and a peer at both that a quarter of the groups reach. */
function service(labelled) {
  const links = { p1: ['provider', 1], q1: ['provider', 2], p2: ['provider', 1], q2: ['provider', 2] };
  Object.assign(links, { x1: ['peer', 3], x2: ['peer', 3] });
  return {
    sites: [{ id: '1' }, { id: '2' }],
    ingresses: Object.entries(links).map(([id, [kind, peerAsn]]) => ({
      id,
      site: id[1],
      ...(labelled && { kind, peerAsn }),
    })),
    userGroups: Array.from({ length: 400 }, (_, i) => ({
      id: `u${i}`,
      rateMbps: 1,
      ingresses: Object.keys(links).slice(0, i % 4 === 0 ? 6 : 4),
      latenciesMs: [10, 40, 20, 30, 90, 80].slice(0, i % 4 === 0 ? 6 : 4),
    })),
  };
}

it.each([true, false])('puts peers first, then either provider, each by latency (kinds given: %s)', (labelled) => {
  const orders = Array.from(drawPreferences(service(labelled), { violations: 0 }).values(), (ids) => ids.join(' '));
  expect(new Set(orders)).toEqual(new Set(['x2 x1 p1 p2 q2 q1', 'x2 x1 q2 q1 p1 p2', 'p1 p2 q2 q1', 'q2 q1 p1 p2']));
});

it('breaks the model for about one group in ten', () => {
  const { deployment } = generateDeployment({ sites: 16, ingresses: 200, userGroups: 1500 });
  const providers = new Set(deployment.ingresses.filter(({ kind }) => kind === 'provider').map(({ id }) => id));
  const share = [...drawPreferences(deployment).values()].filter(([first]) => providers.has(first)).length / 1500;
  expect(share).toBeGreaterThan(0.05);
  expect(share).toBeLessThan(0.12);
});

it('depends on the seed alone', () => {
  const draw = (seed) => drawPreferences(service(true), { seed });
  expect(draw(5)).toEqual(draw(5));
  expect(draw(5)).not.toEqual(draw(6));
});
