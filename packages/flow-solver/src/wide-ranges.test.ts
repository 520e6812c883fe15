import { routingFaults } from '@pathloom/oracles';
import { createNetwork, createRandom, evaluateRouting, InputError } from '@pathloom/routing-model';
import { SolverError } from '@pathloom/lp-core';
import { expect, it } from 'vitest';
import { scaleToLoad, solveLeastCost } from './index.js';

/** A grid with some parallel links, whose capacities, rates and weights each span many orders of magnitude. */
function wildGrid(seed) {
  const random = createRandom(seed);
  const spread = (orders) => 10 ** (orders * (random() - 0.5));
  const pairs = Array.from({ length: 20 }, (_, at) => [at % 5 < 4 && [at, at + 1], at < 15 && [at, at + 5]]).flat();
  const links = pairs.filter(Boolean).flatMap(([from, to]) =>
    Array.from({ length: random() < 0.3 ? 2 : 1 }, () => ({
      source: `n${from}`,
      target: `n${to}`,
      capacityMbps: spread(9),
      delayMs: Math.floor(3 * random()),
    })),
  );
  const network = createNetwork({ links });
  const demands = network
    .nodes()
    .flatMap((source) => network.nodes().map((target) => ({ source, target, rateMbps: spread(6) })));
  return { network, demands, weights: seed % 2 ? demands.map(() => spread(8)) : undefined };
}

it.each([1, 1.5])(
  'reaches the known peak at load %d, with figures that span nine orders of magnitude',
  async (load) => {
    for (let seed = 1; seed <= 12; seed++) {
      const { network, demands: given, weights } = wildGrid(seed);
      const { demands } = await scaleToLoad(network, given, load);
      const flow = await solveLeastCost(network, demands, { weights });
      expect(routingFaults(network, demands, flow)).toEqual([]);
      expect(evaluateRouting(network, flow).maxUtilization, `seed ${seed}`).toBeCloseTo(load, 4);
      expect(flow.status === 'unproven').toBe(!(flow.optimalityGap !== null && flow.optimalityGap <= 1e-6));
    }
  },
);

const triangle = (capacityMbps) =>
  createNetwork({
    links: [
      { source: 'A', target: 'B', capacityMbps, delayMs: 1 },
      { source: 'A', target: 'B', capacityMbps: 40, delayMs: 5 },
    ],
  });
const demands = [{ source: 'A', target: 'B', rateMbps: 16 }];

it('finishes with another solver when the first fails', async () => {
  const solve = () => {
    throw new SolverError('lost');
  };
  const model = { rowCount: 0, columnCount: 0, addRows: () => 0, addColumns: () => 0, dispose: () => {}, solve };
  const flow = await solveLeastCost(triangle(10), demands, { solver: { name: 'broken', createModel: () => model } });
  expect(flow).toMatchObject({ status: 'optimal', cost: expect.closeTo(40, 9) });
});

it('refuses a capacity too small to divide by', async () => {
  await expect(solveLeastCost(triangle(1e-320), demands)).rejects.toThrow(InputError);
});
