import type { LpSolver } from '@pathloom/lp-core';
import type { Deployment, Measurement } from '@pathloom/routing-model';
import type { SteeringWeights } from '../export/steering.js';
import type { IngressObjective } from '../objective.js';
import { compileProblem, type Problem } from '../problem.js';
import { type Exposure, measuredExposure } from '../routes.js';
import { placeBulk } from './bulk.js';
import { congestedRate, type Flows, isOverloaded } from './flows.js';
import { allocateByLp } from './lp-allocation.js';
import { allocateAll, type Allocated, objectiveValue, totalLoads } from './score.js';

/** Settings for an allocation. */
export interface AllocationOptions {
  /** Default: latency, now and after any single failure. */
  objective?: IngressObjective;
  /** Solves it as a general linear program. The default is a flow solver that is far faster. */
  solver?: LpSolver;
}

/** What an ingress or a site carries. */
export interface ResourceLoad {
  id: string;
  loadMbps: number;
  /** 0 where there is no limit. */
  utilization: number;
}

/** Which prefixes each user group is to use, and what comes of that. Latency and congestion leave bulk traffic out. */
export interface Allocation {
  /** Weighted by rate, over the traffic that has a route. */
  meanLatencyMs: number;
  /** The objective without failures. All traffic overloaded would add 1,000, and none routed 10,000. */
  objectiveValue: number;
  maxUtilization: number;
  /** The share of the traffic that arrives at an ingress or site that is over capacity. */
  congestedFraction: number;
  /** The ids of those, ingresses first. */
  overloaded: string[];
  unroutedMbps: number;
  /** The user groups that no prefix reaches. */
  unrouted: string[];
  /** The mean of the sites' `cost`, weighted by load. */
  meanSiteCost: number;
  ingresses: ResourceLoad[];
  sites: ResourceLoad[];
  steering: SteeringWeights[];
  /** For the bulk traffic, if the objective has any. */
  bulkSteering?: SteeringWeights[];
}

/** Allocates all traffic over the routes that an advertisement gives, at the least cost within the capacities. */
export function allocate(
  deployment: Deployment,
  measurement: Measurement,
  options: AllocationOptions = {},
): Allocation {
  const problem = compileProblem(deployment, options.objective);
  const exposure = measuredExposure(problem, measurement);
  return describeAllocation(problem, exposure, allocateWith(problem, exposure, options.solver));
}

export function allocateWith(problem: Problem, exposure: Exposure, solver: LpSolver | undefined): Allocated {
  if (!solver) return allocateAll(problem, exposure);
  const flows = allocateByLp(solver, problem, problem.tariff, exposure);
  const { bulkRates } = problem;
  return {
    flows,
    bulk:
      bulkRates && placeBulk(problem, bulkRates, flows, (tariff) => allocateByLp(solver, problem, tariff, exposure)),
  };
}

export function describeAllocation(problem: Problem, exposure: Exposure, allocated: Allocated): Allocation {
  const { deployment, capacities, latencies, starts, ingressCount, totalRate, tariff, bulkRates } = problem;
  const { flows, bulk } = allocated;
  const loads = totalLoads(allocated);
  const resources = [...deployment.ingresses, ...deployment.sites].map(({ id }, resource) => ({
    id,
    loadMbps: loads[resource],
    utilization: loads[resource] > 0 ? loads[resource] / capacities[resource] : 0,
  }));
  const sites = resources.slice(ingressCount);
  const unrouted = deployment.userGroups.filter(
    (_, group) => !exposure.subarray(starts[group], starts[group + 1]).some(Boolean),
  );
  const mean = (weights: number[], value: (at: number) => number): number =>
    weights.reduce((sum, weight, at) => sum + weight * value(at), 0) /
    (weights.reduce((sum, weight) => sum + weight, 0) || 1);
  return {
    meanLatencyMs: mean(flows.rates, (at) => latencies[flows.options[at]]),
    objectiveValue: objectiveValue(problem, allocated),
    maxUtilization: resources.reduce((most, { utilization }) => Math.max(most, utilization), 0),
    congestedFraction: congestedRate(problem, flows, loads) / (totalRate || 1),
    overloaded: resources.filter((_, resource) => isOverloaded(problem, loads, resource)).map(({ id }) => id),
    unroutedMbps: unrouted.reduce((sum, { rateMbps }) => sum + rateMbps, 0),
    unrouted: unrouted.map(({ id }) => id),
    meanSiteCost: mean(
      sites.map(({ loadMbps }) => loadMbps),
      (at) => deployment.sites[at].cost ?? 0,
    ),
    ingresses: resources.slice(0, ingressCount),
    sites,
    steering: steer(problem, exposure, flows, (group) => tariff.rates[group] > 0 || !bulkRates?.[group]),
    ...(bulk && bulkRates && { bulkSteering: steer(problem, exposure, bulk, (group) => bulkRates[group] > 0) }),
  };
}

/** A group that has a route but no traffic is steered to its cheapest. */
function steer(
  problem: Problem,
  exposure: Exposure,
  flows: Flows,
  isWanted: (group: number) => boolean,
): SteeringWeights[] {
  const { deployment, starts, tariff } = problem;
  const shares = deployment.userGroups.map((): SteeringWeights['prefixes'] => []);
  flows.groups.forEach((group, at) =>
    shares[group].push({ prefix: exposure[flows.options[at]] - 1, weight: flows.rates[at] }),
  );
  return shares.flatMap((own, group) => {
    if (own.length === 0) {
      const cheapest = tariff.byCost.subarray(starts[group], starts[group + 1]).find((option) => exposure[option] > 0);
      if (cheapest !== undefined) own.push({ prefix: exposure[cheapest] - 1, weight: 1 });
    }
    if (own.length === 0 || !isWanted(group)) return [];
    const total = own.reduce((sum, { weight }) => sum + weight, 0);
    const prefixes = own
      .map(({ prefix, weight }) => ({ prefix, weight: weight / total }))
      .sort((a, b) => a.prefix - b.prefix);
    return [{ userGroup: deployment.userGroups[group].id, prefixes }];
  });
}
