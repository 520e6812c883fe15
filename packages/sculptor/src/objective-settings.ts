import type { Deployment } from '@pathloom/routing-model';
import {
  type BulkTraffic,
  combineObjectives,
  egressObjective,
  type IngressObjective,
  latencyObjective,
  resilienceObjective,
  siteCostObjective,
  thresholdObjective,
  transitCostObjective,
} from './objective.js';

/** A choice among the built-in objectives as plain data, which can be saved or sent to a worker. */
export interface ObjectiveSettings {
  /** Minimises the share of traffic above this latency, with latency itself only breaking ties. */
  thresholdMs?: number;
  /** The weight of each ingress's and each site's failure. Default 0.1. */
  linkFailureWeight?: number;
  siteFailureWeight?: number;
  /** Other weights for some of them, by id. */
  failureWeights?: { kind: 'ingress' | 'site'; id: string; weight: number }[];
  /** The milliseconds that a unit of site cost is worth. With an exponent, the cost holds at an even share of the load. */
  siteCostWeightMs?: number;
  siteCostExponent?: number;
  transitCostWeightMs?: number;
  transitBilling?: 'volume' | 'peak';
  /** Adds each site's `egressMs`. */
  egress?: boolean;
  bulk?: BulkTraffic;
  utilizationCostMs?: number;
}

/** Beside a threshold, a millisecond counts for this share of one. */
const TIE_BREAK = 0.01;

/** The objective that the settings describe. With none, latency now and after any single failure. */
export function objectiveFrom(deployment: Deployment, settings: ObjectiveSettings = {}): IngressObjective {
  const { thresholdMs, siteCostWeightMs, transitCostWeightMs, bulk, utilizationCostMs } = settings;
  const typicalLoadMbps =
    deployment.userGroups.reduce((sum, { rateMbps }) => sum + rateMbps, 0) / deployment.sites.length || 1;
  const usual = resilienceObjective({ ingress: settings.linkFailureWeight, site: settings.siteFailureWeight });
  const special = new Map(settings.failureWeights?.map(({ kind, id, weight }) => [`${kind} ${id}`, weight]));
  const parts: (IngressObjective | false | undefined)[] = [
    thresholdMs === undefined
      ? latencyObjective()
      : combineObjectives(
          thresholdObjective(thresholdMs),
          latencyObjective((ms) => TIE_BREAK * ms),
        ),
    { failureWeight: (failure) => special.get(`${failure.kind} ${failure.id}`) ?? usual.failureWeight?.(failure) ?? 0 },
    siteCostWeightMs !== undefined &&
      siteCostObjective({ weightMs: siteCostWeightMs, exponent: settings.siteCostExponent, typicalLoadMbps }),
    transitCostWeightMs !== undefined &&
      transitCostObjective({ weightMs: transitCostWeightMs, billing: settings.transitBilling }),
    settings.egress && egressObjective(),
    { bulk, utilizationCostMs },
  ];
  return combineObjectives(...parts.flatMap((part) => (part ? [part] : [])));
}
