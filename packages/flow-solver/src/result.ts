import type { Demand, Routing } from '@pathloom/routing-model';
import { assignPaths, toRouting } from './assignment.js';
import { unbundle } from './bundles.js';
import type { TieBreak } from './by-demand.js';
import type { SourcePaths } from './by-source.js';
import type { StageResult } from './column-generation.js';
import type { Problem } from './problem.js';
import type { Run, StopReason } from './run.js';
import { breakTies } from './tie-break.js';

/** The dual price of a link: the cost that one more Mbit/s of usable capacity on it would save. */
export interface LinkPrice {
  link: string;
  price: number;
}

/** The evidence of how good a routing is. */
export interface FlowEvidence {
  /**
   * `overloaded`: the traffic cannot fit, and this is the cheapest of the routings that overload least.
   * `unproven`: rounding error kept the gap open, as it may when figures span ten orders of magnitude.
   */
  status: 'optimal' | 'overloaded' | 'unproven' | StopReason;
  /** Σ rate × weight × path cost. */
  cost: number;
  /** No routing within the same limits costs less. */
  costLowerBound: number;
  /** (cost − lower bound) / cost. Null if the solve stopped before it had a routing within the limits. */
  optimalityGap: number | null;
  /** The links that have a price, dearest first. */
  prices: LinkPrice[];
  /** The links that keep the peak utilization from being lower, when that was minimised. */
  bottlenecks: string[];
}

/** A routing with the evidence of how good it is. */
export interface Flow extends Routing, FlowEvidence {}

/** What an optimal routing does, without its paths. */
export interface FlowSummary extends FlowEvidence {
  /** By link, in the network's order. */
  loadsMbps: Float64Array;
  unrouted: Demand[];
}

/** A larger gap is not called optimal. */
const PROVEN = 1e-6;

/** How the cost stage ended. */
export interface CostOutcome {
  stage: StageResult<SourcePaths>;
  /** By link: the load that it was allowed without counting as overloaded. */
  limits: Float64Array;
  /** Whether the routing is within the limits for which the stage's lower bound holds. */
  admissible: boolean;
  overloaded: boolean;
  bottlenecks: string[];
}

/** Settles ties and splits, and spells out the result. */
export async function finishFlow(
  run: Run,
  problem: Problem,
  outcome: CostOutcome,
  shortestCost: number,
  tieBreak: TieBreak | undefined,
): Promise<Flow> {
  const { stage, limits } = outcome;
  const assignments = assignPaths(problem, stage.mix);
  const { loads } =
    stage.converged && stage.mix.moves.length > 0
      ? await breakTies(run, problem, assignments, stage, limits, tieBreak)
      : stage.mix;
  const routing = toRouting(problem, assignments);
  unbundle(problem.graph, routing.routes, loads, limits);

  let cost = 0;
  problem.origins.forEach(({ trie, rates, weights }, origin) => {
    const { main, splits } = assignments[origin];
    for (let i = 0; i < main.length; i++) cost += rates[i] * weights[i] * trie.cost[main[i]];
    for (const [i, shares] of splits) {
      for (const [path, share] of shares)
        cost += share * rates[i] * weights[i] * (trie.cost[path] - trie.cost[main[i]]);
    }
  });
  return { ...routing, ...evidence(run, problem, outcome, cost, shortestCost) };
}

/** The result without the work of settling ties and spelling out paths. */
export function summarizeFlow(run: Run, problem: Problem, outcome: CostOutcome, shortestCost: number): FlowSummary {
  const { graph, demands, origins } = problem;
  const { loads, cost } = outcome.stage.mix;
  const loadsMbps = new Float64Array(loads.length);
  graph.members.forEach((members, bundle) => {
    for (const link of members) loadsMbps[link] = Math.max(0, loads[bundle]) / members.length;
  });
  const routed = new Uint8Array(demands.length);
  for (const origin of origins) for (let i = 0; i < origin.demands.length; i++) routed[origin.demands[i]] = 1;
  const unrouted = routed.includes(0) ? demands.filter((_, i) => routed[i] === 0) : [];
  return { loadsMbps, unrouted, ...evidence(run, problem, outcome, cost, shortestCost) };
}

function evidence(
  run: Run,
  { graph }: Problem,
  outcome: CostOutcome,
  cost: number,
  shortestCost: number,
): FlowEvidence {
  const { stage, admissible, overloaded, bottlenecks } = outcome;
  const bound = Math.max(shortestCost, stage.lowerBound);
  const costLowerBound = admissible ? Math.min(cost, bound) : bound;
  const prices = graph.members.flatMap((members, bundle) => {
    const price = stage.prices[bundle];
    return price > 0 ? members.map((link) => ({ link: graph.links[link], price })) : [];
  });
  const gap = admissible ? (cost - costLowerBound) / (cost || 1) : null;
  return {
    status: run.stopped ?? (gap === null || gap > PROVEN ? 'unproven' : overloaded ? 'overloaded' : 'optimal'),
    cost,
    costLowerBound,
    optimalityGap: gap,
    prices: prices.sort((a, b) => b.price - a.price),
    bottlenecks,
  };
}
