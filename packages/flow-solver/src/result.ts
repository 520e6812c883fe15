import type { Routing } from '@pathloom/routing-model';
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

/** A routing with the evidence of how good it is. */
export interface Flow extends Routing {
  /** `overloaded`: the traffic cannot fit, and this is the cheapest of the routings that overload least. */
  status: 'optimal' | 'overloaded' | StopReason;
  /** Σ rate × weight × path cost. */
  cost: number;
  /** No routing within the same limits costs less. */
  costLowerBound: number;
  /** (cost − lower bound) / cost. Null if the solve stopped before it had a routing within the limits. */
  gap: number | null;
  /** The links that have a price, dearest first. */
  prices: LinkPrice[];
  /** The links that keep the peak utilization from being lower, when that was minimised. */
  bottlenecks: string[];
}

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
  const { stage, limits, admissible, overloaded, bottlenecks } = outcome;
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
  const bound = Math.max(shortestCost, stage.lowerBound);
  const costLowerBound = admissible ? Math.min(cost, bound) : bound;
  return {
    ...routing,
    status: run.stopped ?? (overloaded ? 'overloaded' : 'optimal'),
    cost,
    costLowerBound,
    gap: admissible ? (cost - costLowerBound) / (cost || 1) : null,
    prices: problem.graph.members
      .flatMap((members, bundle) =>
        stage.prices[bundle] > 0
          ? members.map((link) => ({ link: problem.graph.links[link], price: stage.prices[bundle] }))
          : [],
      )
      .sort((a, b) => b.price - a.price),
    bottlenecks,
  };
}
