import { objectiveValue } from '../allocation/score.js';
import type { Clock } from '../clock.js';
import type { IngressFailure } from '../objective.js';
import type { Problem } from '../problem.js';
import { ComparisonTally, groupLatencies, type LatencyComparison } from './comparison-tally.js';
import { RoutedAdvertisement } from './routed-advertisement.js';

/** How the traffic that used one ingress or site fares when that fails. */
export interface FailureScore extends IngressFailure, LatencyComparison {
  /** That traffic, and the part of it that one-per-peering saves. The shares are of that part. */
  affectedMbps: number;
  savableMbps: number;
}

/** The failures of an advertisement: each that carries traffic, and all of each kind together. */
export interface FailureScores {
  linkFailures: LatencyComparison;
  siteFailures: LatencyComparison;
  failures: FailureScore[];
  /** What the failures add to the objective, at their weights. */
  failureCost: number;
}

/** One-per-peering, against which advertisements are measured. Its failures are solved once, when first needed. */
export class Reference {
  readonly routed: RoutedAdvertisement;
  private readonly steady: Float64Array;
  /** By resource: the groups whose latency its failure changes. */
  private readonly changes = new Map<number, Map<number, number>>();

  constructor(private readonly problem: Problem) {
    this.routed = new RoutedAdvertisement(problem);
    this.steady = groupLatencies(problem, this.routed.flows);
  }

  latenciesAfter(resource: number): Float64Array {
    const latencies = this.steady.slice();
    for (const [group, latency] of this.changes.get(resource) ?? this.solve(resource)) latencies[group] = latency;
    return latencies;
  }

  private solve(resource: number): Map<number, number> {
    const changed = new Map<number, number>();
    if (this.routed.flows.loads[resource] > 0) {
      const after = groupLatencies(this.problem, this.routed.after(resource));
      for (let group = 0; group < after.length; group++)
        if (!Object.is(after[group], this.steady[group])) changed.set(group, after[group]);
    }
    this.changes.set(resource, changed);
    return changed;
  }
}

/** Fails each ingress and site that carries traffic. Returns nothing if the clock stops it. */
export async function scoreFailures(
  problem: Problem,
  routed: RoutedAdvertisement,
  reference: Reference,
  clock: Clock,
  onProgress?: (progress: { done: number; total: number }) => void,
): Promise<FailureScores | undefined> {
  const { deployment, ingressOf, siteOf, ingressCount, failureWeights } = problem;
  const { groups, options, rates, loads } = routed.flows;
  const steadyValue = objectiveValue(problem, { flows: routed.flows });
  const tallies = { ingress: new ComparisonTally(), site: new ComparisonTally() };
  const failures: FailureScore[] = [];
  const weights = new Float64Array(problem.groupCount);
  let failureCost = 0;
  for (const [resource, { id }] of [...deployment.ingresses, ...deployment.sites].entries()) {
    if (loads[resource] === 0) continue;
    if (!(await clock.mayContinue())) return undefined;
    weights.fill(0);
    for (let at = 0; at < groups.length; at++) {
      const ingress = ingressOf[options[at]];
      if (ingress === resource || siteOf[ingress] === resource) weights[groups[at]] += rates[at];
    }
    const flows = routed.after(resource);
    const tally = new ComparisonTally().add(problem, flows, weights, reference.latenciesAfter(resource));
    const kind = resource < ingressCount ? 'ingress' : 'site';
    tallies[kind].include(tally);
    failures.push({ kind, id, affectedMbps: loads[resource], savableMbps: tally.total, ...tally.result() });
    if (failureWeights[resource] > 0)
      failureCost += failureWeights[resource] * (objectiveValue(problem, { flows }) - steadyValue);
    onProgress?.({ done: resource + 1, total: loads.length });
  }
  const harm = ({ savableMbps, overloadedFraction }: FailureScore): number => savableMbps * overloadedFraction;
  failures.sort((a, b) => harm(b) - harm(a) || b.savableMbps * b.latencyGapMs - a.savableMbps * a.latencyGapMs);
  return { linkFailures: tallies.ingress.result(), siteFailures: tallies.site.result(), failures, failureCost };
}
