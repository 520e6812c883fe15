import { loadDemands, loadTopology } from '@pathloom/formats/node';
import { loadHighs } from '@pathloom/lp-core';
import { loadGlpk } from '@pathloom/lp-core/glpk';
import { dataPath, linkLpLeastCost, readReference, repetitaCases, routingFaults } from '@pathloom/oracles';
import { evaluateRouting, gravityDemands } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { routeLeastDelay, routeMinMax, scaleToLoad } from './index.js';

const LOAD = 0.77;
/** Beyond this, glpk.js and the link-based LP are slow. */
const SMALL_NODES = 60;

function expectClose(actual, expected, what) {
  expect(Math.abs(actual - expected), `${what} is ${actual}, not ${expected}`).toBeLessThanOrEqual(1e-5 * expected);
}

/** Routes the demands, checks all that needs no reference answer, and returns the figures of the paths. */
async function expectRouted(network, demands, { headroom = 0, solver = undefined } = {}) {
  const result = await routeLeastDelay(network, demands, { headroom, solver });
  expect(result.status).toBe('optimal');
  expect(result.optimalityGap).toBeLessThanOrEqual(1e-6);
  expect(routingFaults(network, demands, result)).toEqual([]);
  const metrics = evaluateRouting(network, result);
  expect(metrics.maxUtilization).toBeLessThanOrEqual(1 - headroom + 1e-6);
  const full = metrics.links.filter(({ utilization }) => utilization >= 1 - headroom - 1e-6);
  expect(metrics.splitDemands).toBeLessThanOrEqual(full.length);
  return metrics;
}

const noData = dataPath() === undefined;
const repetita = repetitaCases();
const topologies = [
  ...readReference('backbone/zoo').map(({ file }) => `zoo/${file}`),
  ...(noData ? [] : ['node-link/teal-B4.json', 'node-link/teal-Kdl.json']),
];

describe.skipIf(noData)('the reference networks in PATHLOOM_DATA', () => {
  it('are all there', () => {
    expect([repetita.length, topologies.length]).toEqual([32, 42]);
  });

  describe.each([
    { name: 'the default solver', load: () => undefined, mostNodes: Infinity },
    { name: 'HiGHS', load: () => loadHighs(), mostNodes: Infinity },
    { name: 'GLPK', load: () => loadGlpk(), mostNodes: SMALL_NODES },
  ])('on $name', ({ load, mostNodes }) => {
    it.each(repetita.filter(({ nodes }) => nodes <= mostNodes))('$name has the reference answers', async (known) => {
      const solver = await load();
      const { network } = await loadTopology(known.graphPath, { delayUnit: known.delayUnit });
      const given = await loadDemands(known.demandsPath, network, {});
      const { demands, originalLoad } = await scaleToLoad(network, given.demands, LOAD, { solver });
      expectClose(originalLoad, known.leastUtilization, 'the least utilization');

      const tight = await expectRouted(network, demands, { solver });
      expectClose(tight.shortestMeanDelayMs, known.shortestMeanDelayMs, 'the mean delay on shortest paths');
      expectClose(tight.meanDelayMs, known.leastMeanDelayMs, 'the mean delay');
      const spare = await expectRouted(network, demands, { solver, headroom: 0.1 });
      expectClose(spare.meanDelayMs, known.headroomMeanDelayMs, 'the mean delay with headroom');
    });
  });

  it.each(repetita)('$name has the reference delay under MinMax', async (known) => {
    const { network } = await loadTopology(known.graphPath, { delayUnit: known.delayUnit });
    const { demands } = await scaleToLoad(network, (await loadDemands(known.demandsPath, network, {})).demands, LOAD);
    const { meanDelayMs, maxUtilization } = evaluateRouting(network, await routeMinMax(network, demands));
    expectClose(maxUtilization, LOAD, 'the utilization');
    expectClose(meanDelayMs, known.minMaxMeanDelayMs, 'the mean delay');
  });

  it.each(topologies)('%s is routed with a gravity matrix', async (file) => {
    const { network } = await loadTopology(dataPath('backbone', file), {});
    const { demands } = await scaleToLoad(network, gravityDemands(network), LOAD);
    const { meanDelayMs, routedMbps, maxUtilization } = await expectRouted(network, demands);
    expect(maxUtilization).toBeGreaterThanOrEqual(LOAD - 1e-6);
    if (network.order > SMALL_NODES) return;
    const { cost } = await linkLpLeastCost(network, demands);
    expectClose(meanDelayMs, cost / routedMbps, 'the mean delay');
  });
});
