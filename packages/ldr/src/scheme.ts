import type { Flow, RunOptions } from '@pathloom/flow-solver';
import { type Demand, InputError, type Network, type Routing } from '@pathloom/routing-model';

/** Settings that every scheme takes. A scheme ignores those that mean nothing to it. */
export interface SchemeOptions extends RunOptions {
  /** The share of each link to keep free, from 0 up to but not including 1. Default 0. */
  headroom?: number;
  /** How many times the delay of a `trafficClass` counts. The default is 1, and heavier classes get the short paths. */
  classWeights?: Readonly<Record<string, number>>;
  /** An earlier result on much the same network and traffic. Starting from it saves time, and the optimum is the same. */
  start?: Pick<SchemeResult, 'prices'>;
}

/** What one more Mbit/s of usable capacity on a link would save: 1 Mbit/s of traffic would arrive this much sooner. */
export interface LinkDelayPrice {
  link: string;
  priceMs: number;
}

/** A routing, and what its scheme can prove about it. Measure it with `evaluateRouting`. */
export interface SchemeResult extends Routing {
  /**
   * `optimal`: the best by the scheme's own objective. `overloaded`: the traffic cannot fit, and this overloads least.
   * `heuristic`: the scheme proves nothing. `unproven`: rounding error kept the gap open.
   * `time-limit` and `aborted`: the best found before the solve was stopped.
   */
  status: Flow['status'] | 'heuristic';
  /** The share by which the delay may be above the least possible within the same limits, or null with no proof. */
  optimalityGap: number | null;
  /** The links that have a dual price, dearest first. */
  prices: LinkDelayPrice[];
  /** The links that keep the peak utilization from being lower, when that was minimised. */
  bottlenecks: string[];
}

/** A way to route demands. */
export type RoutingScheme = (
  network: Network,
  demands: readonly Demand[],
  options?: SchemeOptions,
) => Promise<SchemeResult>;

/** The share of each link that may be used. */
export function usableShare({ headroom = 0 }: SchemeOptions): number {
  if (headroom >= 0 && headroom < 1) return 1 - headroom;
  throw new InputError({ problem: `the headroom is ${headroom}`, advice: 'Give a fraction below 1, such as 0.1.' });
}

export function fromFlow({ routes, unrouted, status, optimalityGap, prices, bottlenecks }: Flow): SchemeResult {
  const inMs = prices.map(({ link, price }) => ({ link, priceMs: price }));
  return { routes, unrouted, status, optimalityGap, prices: inMs, bottlenecks };
}

/** What is proven of some paths alone says nothing of the network. */
export function fromLimitedFlow({ routes, unrouted, status }: Flow): SchemeResult {
  return fromHeuristic({ routes, unrouted }, status === 'aborted' || status === 'time-limit' ? status : 'heuristic');
}

export function fromHeuristic(routing: Routing, status: SchemeResult['status'] = 'heuristic'): SchemeResult {
  return { ...routing, status, optimalityGap: null, prices: [], bottlenecks: [] };
}
