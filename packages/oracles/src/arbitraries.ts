import type { Demand, LinkSpec, NodeSpec } from '@pathloom/routing-model';
import fc from 'fast-check';

/** Plain data for `createNetwork`, so that a failing case prints in a form that can be pasted into a test. */
export interface RandomNetwork {
  nodes: NodeSpec[];
  links: LinkSpec[];
}

/** A network with traffic. */
export interface RandomProblem extends RandomNetwork {
  demands: Demand[];
}

/** The most that a generated input may have. */
export interface Sizes {
  /** Default 8. */
  nodes?: number;
  /** Not counting the ring that joins all nodes in half of the networks. Default 14. */
  links?: number;
  /** Default 20. */
  demands?: number;
}

/** Settings for `fc.assert`. `PATHLOOM_SEED` replaces the fixed seed, and `PATHLOOM_EFFORT` multiplies the runs. */
export function seededRuns(runs: number): { seed: number; numRuns: number; endOnFailure: boolean } {
  const { PATHLOOM_SEED = '1', PATHLOOM_EFFORT = '1' } = process.env;
  // Inputs are small already, and shrinking one through thousands of solves would outlast a test's time limit.
  return { seed: Number(PATHLOOM_SEED), numRuns: Math.ceil(runs * Number(PATHLOOM_EFFORT)), endOnFailure: true };
}

const between = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const magnitudes = fc.tuple(between(1, 9), between(0, 3)).map(([digit, exponent]) => digit * 10 ** exponent);
const sometimesZero = (values: fc.Arbitrary<number>): fc.Arbitrary<number> =>
  fc.oneof({ arbitrary: values, weight: 11 }, { arbitrary: fc.constant(0), weight: 1 });

/** Each input draws all its values in one style, so that some inputs are full of ties and others have none. */
const DELAY_STYLES = [fc.constant(1), between(1, 3), between(1, 5000).map((delay) => delay / 100)];
const CAPACITY_STYLES = [fc.constant(10), between(1, 20), magnitudes];
const RATE_STYLES = [between(1, 5), between(1, 1000).map((rate) => rate / 100), magnitudes.map((rate) => rate / 100)];

const nodeName = (node: number): string => `n${node}`;

/** Networks with parallel, one-way, zero-delay and zero-capacity links, equal delays and disconnected parts. */
export function randomNetworks({ nodes = 8, links = 14 }: Sizes = {}): fc.Arbitrary<RandomNetwork> {
  const shapes = fc.tuple(
    between(2, nodes),
    fc.constantFrom(...DELAY_STYLES),
    fc.constantFrom(...CAPACITY_STYLES),
    fc.boolean(),
  );
  return fc.noBias(shapes).chain(([count, delays, capacities, hasRing]) => {
    const link = (from: fc.Arbitrary<number>, step: fc.Arbitrary<number>): fc.Arbitrary<LinkSpec> =>
      fc
        .tuple(from, step, sometimesZero(capacities), sometimesZero(delays), between(0, 4))
        .map(([from, step, capacityMbps, delayMs, kind]) => ({
          source: nodeName(from),
          target: nodeName((from + step) % count),
          capacityMbps,
          delayMs,
          ...(kind === 4 && { oneWay: true }),
        }));
    const numbers = [...Array(count).keys()];
    const ring = fc.tuple(...(hasRing ? numbers : []).map((from) => link(fc.constant(from), fc.constant(1))));
    const chords = fc.array(link(between(0, count - 1), between(1, count - 1)), { maxLength: links, size: 'max' });
    return fc.noBias(fc.tuple(ring, chords)).map(([ring, chords]) => ({
      nodes: numbers.map((node) => ({ id: nodeName(node) })),
      links: [...ring, ...chords],
    }));
  });
}

/** Such networks, with demands that may be zero, repeated, without a path, or from a node to itself. */
export function randomProblems(sizes: Sizes = {}): fc.Arbitrary<RandomProblem> {
  return fc.tuple(randomNetworks(sizes), fc.constantFrom(...RATE_STYLES)).chain(([{ nodes, links }, rates]) => {
    const node = fc.constantFrom(...nodes.map(({ id }) => id));
    const demand = fc.record({ source: node, target: node, rateMbps: sometimesZero(rates) }, { noNullPrototype: true });
    const demands = fc.array(demand, { maxLength: sizes.demands ?? 20, size: 'max' });
    return fc.noBias(demands).map((demands) => ({ nodes, links, demands }));
  });
}
