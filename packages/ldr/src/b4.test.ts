import { createNetwork, evaluateRouting } from '@pathloom/routing-model';
import { describe, expect, it } from 'vitest';
import { routeB4, routeLeastDelay } from './index.js';

const link = (source, target, capacityMbps, delayMs, oneWay = false) => ({
  source,
  target,
  capacityMbps,
  delayMs,
  oneWay,
});
const demand = (source, target, rateMbps) => ({ source, target, rateMbps });
const fractions = ({ paths }) => paths.map(({ fraction }) => Number(fraction.toFixed(9)));

describe("the trap of the paper's Figure 5", () => {
  // V has two links: east to G, and west to W. Red crosses V westward, and could go round by G and N at little cost.
  const network = createNetwork({
    links: [link('V', 'G', 10, 1), link('V', 'W', 10, 1), link('G', 'N', 100, 1), link('N', 'W', 100, 1.1)],
  });
  const [green, blue, red] = [demand('V', 'G', 6), demand('W', 'G', 14), demand('G', 'W', 20)];

  it('fills both of the links out of V under B4, before its own traffic is placed', async () => {
    const metrics = evaluateRouting(network, await routeB4(network, [green, blue, red]));
    // Both fill half-way through, and green's other 3 Mbit/s have nowhere to go.
    expect(metrics.overloadedLinks).toEqual(['V>G']);
    expect(metrics.maxUtilization).toBeCloseTo(1.3, 9);
  });

  it('does not catch LDR', async () => {
    const result = await routeLeastDelay(network, [green, blue, red]);
    expect(result.status).toBe('optimal');
    expect(evaluateRouting(network, result).maxUtilization).toBeCloseTo(1, 7);
  });

  it('lets B4 put what is left over into its headroom', async () => {
    const routing = await routeB4(network, [green, blue, red], { headroom: 0.5 });
    // Green has 1.5 Mbit/s placed when the links reach half, and the other 4.5 fit above that.
    expect(evaluateRouting(network, routing).maxUtilization).toBeCloseTo(0.95, 9);
  });
});

describe("the trap of the paper's Figure 6", () => {
  // Red and blue share the link from X to Y. Red's next path is 1 ms longer, and blue's 20 ms.
  const network = createNetwork({
    links: [
      ...[link('Red', 'X', 100, 1, true), link('Blue', 'X', 100, 1, true), link('X', 'Y', 10, 1, true)],
      ...[link('Red', 'Y', 100, 3, true), link('Blue', 'Y', 100, 22, true)],
    ],
  });
  const demands = [demand('Red', 'Y', 10), demand('Blue', 'Y', 10)];

  it('sends half of blue the long way under B4', async () => {
    const routing = await routeB4(network, demands);
    expect(routing.routes.map(fractions)).toEqual([
      [0.5, 0.5],
      [0.5, 0.5],
    ]);
    expect(evaluateRouting(network, routing)).toMatchObject({ meanDelayMs: 7.25, maxStretch: 11, overloadedLinks: [] });
  });

  it('does not catch LDR, which moves red alone', async () => {
    const metrics = evaluateRouting(network, await routeLeastDelay(network, demands));
    expect(metrics).toMatchObject({ meanDelayMs: expect.closeTo(2.5, 9), maxStretch: 1.5, overloadedLinks: [] });
  });
});
