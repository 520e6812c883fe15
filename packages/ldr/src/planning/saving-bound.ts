import type { Demand, Network } from '@pathloom/routing-model';
import { compileDemands, compileNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { leastDelayProblem } from '../objective.js';
import type { NewLink } from './candidate-links.js';
import type { TrafficState } from './traffic-state.js';

/** How many prices to try on a new link. Each gives a bound, and more give a slightly tighter one. */
const LEVELS = 64;

/**
 * The most delay, in ms × Mbit/s, that a new link can save. With the dual prices added to the delays, and any price p
 * on the new link, weak duality gives: saving ≤ p × capacity + Σ rate × max(0, shortening − p). That is a proof when
 * the traffic fits and each Mbit/s counts alike, and otherwise an estimate.
 */
export class SavingBound {
  private readonly size: number;
  private readonly nodeIndex: Map<string, number>;
  /** By pair, numbered source × nodes + target. */
  private readonly distance: Float64Array;
  private readonly rateMbps: Float64Array;
  /** What a pair with no path counts as: so far that joining it outweighs any saving. */
  private readonly unreachable: number;
  private readonly helped: Int32Array;
  private readonly rateByLevel = new Float64Array(LEVELS + 1);
  private readonly savingByLevel = new Float64Array(LEVELS + 1);

  constructor(network: Network, demands: readonly Demand[], { pressures }: TrafficState) {
    const graph = compileNetwork(network);
    const size = (this.size = graph.nodes.length);
    const costs = graph.delayMs.slice();
    for (const { link, price } of pressures) costs[graph.linkIndex.get(link) ?? -1] += price;
    const tree = new ShortestPathTree(graph);
    this.distance = new Float64Array(size * size);
    for (let source = 0; source < size; source++) this.distance.set(tree.grow(source, costs).distance, source * size);

    const { sources, targets, ratesMbps } = compileDemands(graph, demands);
    const { weights } = leastDelayProblem(demands, {});
    this.rateMbps = new Float64Array(size * size);
    ratesMbps.forEach((rate, i) => (this.rateMbps[sources[i] * size + targets[i]] += rate * (weights?.[i] ?? 1)));
    this.unreachable = 1e9 * costs.reduce((sum, cost) => sum + cost, 1);
    this.nodeIndex = graph.nodeIndex;
    this.helped = new Int32Array(size);
  }

  /** `usableShare` is what headroom leaves of the link's capacity. */
  of({ source, target, delayMs, capacityMbps, oneWay }: NewLink, usableShare: number): number {
    const [a, b] = [source, target].map((node) => this.nodeIndex.get(node) ?? 0);
    const usableMbps = capacityMbps * usableShare;
    return this.ofDirection(a, b, delayMs, usableMbps) + (oneWay ? 0 : this.ofDirection(b, a, delayMs, usableMbps));
  }

  private ofDirection(enter: number, leave: number, delayMs: number, usableMbps: number): number {
    const { size, distance, rateMbps, helped, rateByLevel, savingByLevel } = this;
    // No pair is shortened by more than the link's own ends are.
    const most = distance[enter * size + leave] - delayMs;
    if (most <= 0) return 0;
    let helpedCount = 0;
    for (let target = 0; target < size; target++) {
      if (delayMs + distance[leave * size + target] < distance[enter * size + target]) helped[helpedCount++] = target;
    }
    rateByLevel.fill(0);
    savingByLevel.fill(0);
    const levelsPerMs = LEVELS / most;
    let joining = 0;
    for (let row = 0; row < size * size; row += size) {
      const reach = distance[row + enter] + delayMs;
      if (reach >= distance[row + leave]) continue;
      for (let at = 0; at < helpedCount; at++) {
        const pair = row + helped[at];
        const via = reach + distance[leave * size + helped[at]];
        const shortening = distance[pair] - via;
        if (shortening === Infinity) joining += rateMbps[pair] * (this.unreachable - via);
        else if (shortening > 0) {
          const level = Math.min(LEVELS, Math.floor(shortening * levelsPerMs));
          rateByLevel[level] += rateMbps[pair];
          savingByLevel[level] += rateMbps[pair] * shortening;
        }
      }
    }
    let [rate, saving, least] = [0, 0, Infinity];
    for (let level = levelsPerMs > 0 ? LEVELS : 0; level >= 0; level--) {
      rate += rateByLevel[level];
      saving += savingByLevel[level];
      least = Math.min(least, saving + (level && (level / levelsPerMs) * (usableMbps - rate)));
    }
    return joining + least;
  }
}
