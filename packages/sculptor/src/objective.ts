import type { Ingress, Site, UserGroup } from '@pathloom/routing-model';
import { checked } from './compile.js';

/** One way for a user group to come in. */
export interface IngressRoute {
  userGroup: UserGroup;
  ingress: Ingress;
  site: Site;
  latencyMs: number;
}

/** The loss of one ingress or one site. */
export interface IngressFailure {
  kind: 'ingress' | 'site';
  id: string;
}

/** Traffic that may be slow and congested itself, but should not congest the rest. */
export interface BulkTraffic {
  /** The user groups of these traffic classes are bulk. */
  classes?: readonly string[];
  /** Each other group also sends this many times its rate as bulk. Default 0. */
  ratio?: number;
  /** What congesting all of the other traffic would cost. Default 100. */
  congestionCostMs?: number;
}

/**
 * What to minimise: a sum of costs, divided by the total rate so that it reads as a mean latency. Costs are in
 * milliseconds for each Mbit/s. Every part is optional, and {@link combineObjectives} adds objectives up.
 */
export interface IngressObjective {
  routeCost?: (route: IngressRoute) => number;
  /** The cost of a site's whole load. It must be convex and must not fall. */
  siteCost?: (site: Site, loadMbps: number) => number;
  /** The same for an ingress. */
  ingressCost?: (ingress: Ingress, loadMbps: number) => number;
  /** Adds the largest product of an ingress's load and this. */
  peakCost?: (ingress: Ingress) => number;
  /** The share of what a failure would add to the cost that is counted now. */
  failureWeight?: (failure: IngressFailure) => number;
  bulk?: BulkTraffic;
  /**
   * When traffic cannot fit, what raising the maximum utilization by 1 costs. By default the maximum is made as low as
   * it can be, and then little traffic is put above capacity.
   */
  utilizationCostMs?: number;
}

/** Mean latency, or the mean of any function of it. */
export function latencyObjective(cost: (latencyMs: number) => number = (latencyMs) => latencyMs): IngressObjective {
  return { routeCost: ({ latencyMs }) => cost(latencyMs) };
}

/** The share of traffic that is slower than a threshold, where all of it would count as `costMs`. */
export function thresholdObjective(thresholdMs: number, costMs = 100): IngressObjective {
  checked(thresholdMs, 'the latency threshold');
  return latencyObjective((latencyMs) => (latencyMs > thresholdMs ? costMs : 0));
}

/** The latency of the way back, from each site's `egressMs`. */
export function egressObjective(): IngressObjective {
  return { routeCost: ({ site }) => site.egressMs ?? 0 };
}

/** The harm of single failures, at one weight for ingresses and one for sites. */
export function resilienceObjective({ ingress = 0.1, site = 0.1 } = {}): IngressObjective {
  return { failureWeight: ({ kind }) => (kind === 'ingress' ? ingress : site) };
}

/** Settings for {@link siteCostObjective}. */
export interface SiteCostOptions {
  /** The milliseconds that one unit of a site's `cost` is worth. */
  weightMs: number;
  /** The cost of a Mbit/s grows with (load / `typicalLoadMbps`) to this power, less 1. Default 1, which is linear. */
  exponent?: number;
  typicalLoadMbps?: number;
}

/** What serving traffic costs at each site. */
export function siteCostObjective({ weightMs, exponent = 1, typicalLoadMbps = 1 }: SiteCostOptions): IngressObjective {
  checked(exponent - 1, 'the exponent of site cost, less 1,');
  if (exponent === 1) return { routeCost: ({ site }) => weightMs * (site.cost ?? 0) };
  return {
    siteCost: ({ cost = 0 }, loadMbps) => weightMs * cost * typicalLoadMbps * (loadMbps / typicalLoadMbps) ** exponent,
  };
}

/** What transit costs: for all traffic, or for the dearest provider link's. A provider with no `cost` has 1. */
export function transitCostObjective({
  weightMs,
  billing = 'volume',
}: {
  weightMs: number;
  billing?: 'volume' | 'peak';
}): IngressObjective {
  const price = ({ cost, kind }: Ingress): number => weightMs * (cost ?? (kind === 'provider' ? 1 : 0));
  return billing === 'peak' ? { peakCost: price } : { routeCost: ({ ingress }) => price(ingress) };
}

/** The sum of several objectives. Of `bulk` and `utilizationCostMs`, the last that is given holds. */
export function combineObjectives(...objectives: readonly IngressObjective[]): IngressObjective {
  const sum = <Inputs extends unknown[]>(
    part: (objective: IngressObjective) => ((...inputs: Inputs) => number) | undefined,
  ): ((...inputs: Inputs) => number) | undefined => {
    const parts = objectives.flatMap((objective) => part(objective) ?? []);
    return parts.length > 1 ? (...inputs) => parts.reduce((total, cost) => total + cost(...inputs), 0) : parts.at(0);
  };
  return {
    routeCost: sum(({ routeCost }) => routeCost),
    siteCost: sum(({ siteCost }) => siteCost),
    ingressCost: sum(({ ingressCost }) => ingressCost),
    peakCost: sum(({ peakCost }) => peakCost),
    failureWeight: sum(({ failureWeight }) => failureWeight),
    bulk: objectives.flatMap(({ bulk }) => bulk ?? []).at(-1),
    utilizationCostMs: objectives.flatMap(({ utilizationCostMs }) => utilizationCostMs ?? []).at(-1),
  };
}

/** Latency, now and after any single failure. */
export function defaultObjective(): IngressObjective {
  return combineObjectives(latencyObjective(), resilienceObjective());
}
