import { summarizeLeastCost } from '@pathloom/flow-solver';
import type { LpSolver } from '@pathloom/lp-core';
import { type Demand, type Network, totalRateMbps } from '@pathloom/routing-model';
import { leastDelayProblem } from '../objective.js';
import { usableShare } from '../scheme.js';
import type { PackedNetwork, SolverLoader } from '../sweep.js';
import type { GrowthOptions } from './greedy.js';

/** Settings for growth that is judged by routing the traffic. */
export interface TrafficGrowthOptions extends GrowthOptions {
  /** The share of each link to keep free. Default 0. */
  headroom?: number;
}

/** How well a network carries its traffic when that is routed at the least delay. */
export interface TrafficScore {
  unroutedMbps: number;
  /** Of full capacity, whatever the headroom. */
  maxUtilization: number;
  /** The sum, over directed links, of the share by which each is above its capacity less headroom. 0 if all fits. */
  totalOverload: number;
  /** Of routed traffic, weighted by flows, or by rate where demands give no flow counts. */
  meanDelayMs: number;
}

/** A solved network. */
export interface TrafficState {
  score: TrafficScore;
  /** The peak load over capacity less headroom, or 1 if the traffic fits. */
  peak: number;
  prices: { link: string; price: number }[];
  /** The dual prices in ms. When the traffic does not fit, far more is added on the links that keep it from fitting. */
  pressures: { link: string; price: number }[];
}

/** What a worker needs to solve changed copies of a network. */
export interface SharedTraffic {
  network: PackedNetwork;
  demands: readonly Demand[];
  headroom?: number;
  solver?: string;
  state: TrafficState;
}

/** Solves a network, starting from the prices of a like one. */
export type TrafficSolver = (network: Network, start?: TrafficState, signal?: AbortSignal) => Promise<TrafficState>;

/** Solves are exact to about a part in ten million, so a smaller gain than this may be none. */
export const LEAST_GAIN = 1e-6;

/** Finds the optimum of `routeLeastDelay`, without spelling out its paths. */
export function trafficSolver(demands: readonly Demand[], headroom?: number, solver?: LpSolver): TrafficSolver {
  const utilizationLimit = usableShare({ headroom });
  const { weights } = leastDelayProblem(demands, {});
  const weighted = (unrouted: Set<Demand>): number =>
    demands.reduce((sum, demand, i) => (unrouted.has(demand) ? sum : sum + demand.rateMbps * (weights?.[i] ?? 1)), 0);
  const wholeMbps = weighted(new Set());
  return async (network, start, signal) => {
    const options = { weights, utilizationLimit, solver, signal, startPrices: start?.prices };
    const { status, cost, loadsMbps, unrouted, prices, bottlenecks } = await summarizeLeastCost(
      network,
      demands,
      options,
    );
    const [keys, links] = [network.edges(), network.mapEdges((_, link) => link)];
    const shares = links.map(({ capacityMbps }, at) => capacityMbps && loadsMbps[at] / capacityMbps / utilizationLimit);
    const peak = shares.reduce((most, share) => Math.max(most, share), 0);
    const overloaded = status === 'overloaded';

    const pressures = new Map(prices.map(({ link, price }) => [link, price]));
    if (overloaded) {
      const worseThanAnyDetour = links.reduce((sum, { delayMs }) => sum + delayMs, 1);
      const press = (link: string, times: number): unknown =>
        pressures.set(link, (pressures.get(link) ?? 0) + times * worseThanAnyDetour);
      shares.forEach((share, at) => share > 1 - LEAST_GAIN && press(keys[at], share));
      for (const link of bottlenecks) press(link, 4 * peak);
    }
    const routedMbps = unrouted.length > 0 ? weighted(new Set(unrouted)) : wholeMbps;
    const score = {
      unroutedMbps: totalRateMbps(unrouted),
      maxUtilization: peak * utilizationLimit,
      totalOverload: overloaded ? shares.reduce((sum, share) => sum + Math.max(0, share - 1), 0) : 0,
      meanDelayMs: routedMbps > 0 ? cost / routedMbps : 0,
    };
    return {
      score,
      peak: overloaded ? peak : 1,
      prices,
      pressures: Array.from(pressures, ([link, price]) => ({ link, price })),
    };
  };
}

/** The same, in a worker. */
export async function openTrafficSolver(shared: SharedTraffic, loadSolver: SolverLoader): Promise<TrafficSolver> {
  const solver = shared.solver === undefined ? undefined : await loadSolver(shared.solver);
  return trafficSolver(shared.demands, shared.headroom, solver);
}

/** The shares by which a change cuts traffic without a path, the worst overload, all overload, and delay. */
export function trafficGains(before: TrafficState, after: TrafficState): number[] {
  const cut = (from: number, to: number): number => (from === to ? 0 : (from - to) / (from || to));
  return [
    cut(before.score.unroutedMbps, after.score.unroutedMbps),
    cut(before.peak, after.peak),
    // A sum over many links gathers the rounding error of each.
    (before.score.totalOverload - after.score.totalOverload) / (10 + before.score.totalOverload),
    cut(before.score.meanDelayMs, after.score.meanDelayMs),
  ];
}
