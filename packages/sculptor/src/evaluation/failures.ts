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
  /** The traffic, of all users, that it cuts off or that no allocation could then carry within capacity. */
  shortfallMbps: number;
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
  /** By resource: the groups whose latency its failure changes, and the traffic that then cannot fit. */
  private readonly outcomes = new Map<number, { changed: Map<number, number>; shortfall: number }>();

  constructor(private readonly problem: Problem) {
    this.routed = new RoutedAdvertisement(problem);
    this.steady = groupLatencies(problem, this.routed.flows);
  }

  after(resource: number): { latencies: Float64Array; shortfall: number } {
    const { changed, shortfall } = this.outcomes.get(resource) ?? this.solve(resource);
    const latencies = this.steady.slice();
    for (const [group, latency] of changed) latencies[group] = latency;
    return { latencies, shortfall };
  }

  private solve(resource: number): { changed: Map<number, number>; shortfall: number } {
    const { routed, steady } = this;
    const { flows, shortfall } = routed.flows.loads[resource] > 0 ? routed.after(resource) : routed;
    const after = groupLatencies(this.problem, flows);
    const changed = new Map<number, number>();
    for (let group = 0; group < after.length; group++) {
      if (!Object.is(after[group], steady[group])) changed.set(group, after[group]);
    }
    this.outcomes.set(resource, { changed, shortfall });
    return { changed, shortfall };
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
    const [{ flows, shortfall }, ideal] = [routed.after(resource), reference.after(resource)];
    const tally = new ComparisonTally().add(problem, flows, weights, ideal.latencies);
    // Where the ideal is overloaded too, its groups are left out. What it could carry and this cannot still counts.
    const lost = shortfall - ideal.shortfall;
    if (lost > 1e-7 * loads[resource]) tally.countOverloaded(lost, loads[resource]);
    const kind = resource < ingressCount ? 'ingress' : 'site';
    tallies[kind].include(tally);
    failures.push({
      kind,
      id,
      affectedMbps: loads[resource],
      savableMbps: tally.total,
      shortfallMbps: shortfall,
      ...tally.result(),
    });
    if (failureWeights[resource] > 0)
      failureCost += failureWeights[resource] * (objectiveValue(problem, { flows }) - steadyValue);
    onProgress?.({ done: resource + 1, total: loads.length });
  }
  const harm = ({ savableMbps, overloadedFraction }: FailureScore): number => savableMbps * overloadedFraction;
  failures.sort(
    (a, b) =>
      harm(b) - harm(a) ||
      b.shortfallMbps - a.shortfallMbps ||
      b.savableMbps * b.latencyGapMs - a.savableMbps * a.latencyGapMs,
  );
  return { linkFailures: tallies.ingress.result(), siteFailures: tallies.site.result(), failures, failureCost };
}
