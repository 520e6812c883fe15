import type { IngressEvaluation } from '@pathloom/sculptor';

/** An evaluation's headline numbers. Those of a part that was not evaluated are missing. */
export interface Figures {
  prefixes: number;
  meanLatencyMs: number;
  latencyGapMs: number;
  within10Ms: number;
  within50Ms: number;
  within100Ms: number;
  maxUtilization: number;
  congestedFraction: number;
  unroutedMbps: number;
  meanSiteCost: number;
  objectiveValue: number;
  linkFailureOverload?: number;
  siteFailureOverload?: number;
  linkFailureGapMs?: number;
  siteFailureGapMs?: number;
  /** Infinite, which is `null` in JSON, where nothing limits growth. */
  flashCrowdMultiplier?: number;
  diurnalMultiplier?: number;
}

export function figuresOf(evaluation: IngressEvaluation): Figures {
  const { allocation, steady, linkFailures, siteFailures } = evaluation;
  return {
    prefixes: evaluation.prefixes,
    meanLatencyMs: allocation.meanLatencyMs,
    latencyGapMs: allocation.meanLatencyMs - evaluation.referenceLatencyMs,
    within10Ms: steady.within10Ms,
    within50Ms: steady.within50Ms,
    within100Ms: steady.within100Ms,
    maxUtilization: allocation.maxUtilization,
    congestedFraction: allocation.congestedFraction,
    unroutedMbps: allocation.unroutedMbps,
    meanSiteCost: allocation.meanSiteCost,
    objectiveValue: allocation.objectiveValue,
    linkFailureOverload: linkFailures?.overloadedFraction,
    siteFailureOverload: siteFailures?.overloadedFraction,
    linkFailureGapMs: linkFailures?.latencyGapMs,
    siteFailureGapMs: siteFailures?.latencyGapMs,
    flashCrowdMultiplier: evaluation.flashCrowd?.multiplier,
    diurnalMultiplier: evaluation.diurnalMultiplier,
  };
}
