import type { LpSolver } from '@pathloom/lp-core';
import { type Demand, InputError, type Network } from '@pathloom/routing-model';
import { compileDemands, compileNetwork, ShortestPathTree } from '@pathloom/routing-model/compiled';
import { Budget } from './budget.js';
import { solveTransportLp, type Transport } from './transport.js';
import { TransportSimplex } from './transport-simplex.js';

/** Settings for {@link localizeDemands}. */
export interface LocalityOptions {
  /** Default: the built-in network simplex method, which is much faster. */
  solver?: LpSolver;
  /** When it fires, the call rejects with an `InputError`: a matrix that is half done has no stated locality. */
  signal?: AbortSignal;
  /** When it passes, the call rejects likewise. Default Infinity. */
  timeLimitSeconds?: number;
}

const PIVOTS_BETWEEN_PAUSES = 20_000;

/**
 * Moves traffic from far pairs to near ones. Each node sends and receives what it did, each demand stays between
 * max(0, 1 − locality) and 1 + locality times its rate, and rate times shortest delay is the least possible.
 * Returns copies in the same order, with flow counts scaled like rates. Demands with no path are left as they are.
 */
export async function localizeDemands(
  network: Network,
  demands: readonly Demand[],
  locality: number,
  options: LocalityOptions = {},
): Promise<Demand[]> {
  if (!Number.isFinite(locality) || locality < 0) {
    throw new InputError({ problem: `the locality is ${locality}`, advice: 'Give a number, 0 or more, such as 1.' });
  }
  const budget = new Budget(options);
  const { arcOf, rates, ...arcs } = movablePairs(network, demands);
  if (locality === 0 || rates.length === 0) return demands.map((demand) => ({ ...demand }));
  const fall = Math.min(1, locality);
  const limits = rates.map((rate) => rate * (fall + locality));
  const flows = await solve({ ...arcs, limits, flows: rates.map((rate) => rate * fall) }, budget);
  if (!flows) {
    throw new InputError({
      problem: `${options.signal?.aborted ? 'the work was interrupted' : 'the time limit passed'} before the traffic was made local`,
      advice: 'Allow more time, or use a locality of 0.',
    });
  }
  return demands.map((demand, i) => {
    const factor = arcOf[i] < 0 ? 1 : 1 - fall + flows[arcOf[i]] / rates[arcOf[i]];
    const scaled = { ...demand, rateMbps: demand.rateMbps * factor };
    if (demand.flows !== undefined) scaled.flows = demand.flows * factor;
    return scaled;
  });
}

type Pairs = Omit<Transport, 'limits' | 'flows'> & { arcOf: Int32Array; rates: Float64Array };

/** One arc for each pair of nodes with traffic and a path. A pair's demands share it, and so keep their mix. */
function movablePairs(network: Network, demands: readonly Demand[]): Pairs {
  const graph = compileNetwork(network);
  const { targets, ratesMbps, starts, bySource } = compileDemands(graph, demands);
  const tree = new ShortestPathTree(graph);
  const nodes = graph.nodes.length;
  const arcOf = new Int32Array(demands.length).fill(-1);
  const [senders, receivers] = [new Int32Array(demands.length), new Int32Array(demands.length)];
  const [costs, rates] = [new Float64Array(demands.length), new Float64Array(demands.length)];
  const arcTo = new Int32Array(nodes);
  let count = 0;
  for (let source = 0; source < nodes; source++) {
    if (starts[source] === starts[source + 1]) continue;
    const { distance } = tree.grow(source, graph.delayMs);
    arcTo.fill(-1);
    for (const i of bySource.subarray(starts[source], starts[source + 1])) {
      const target = targets[i];
      if (target === source || ratesMbps[i] === 0 || distance[target] === Infinity) continue;
      if (arcTo[target] < 0) arcTo[target] = count++;
      const arc = (arcOf[i] = arcTo[target]);
      senders[arc] = source;
      receivers[arc] = nodes + target;
      costs[arc] = distance[target];
      rates[arc] += ratesMbps[i];
    }
  }
  return {
    nodeCount: 2 * nodes,
    arcOf,
    senders: senders.subarray(0, count),
    receivers: receivers.subarray(0, count),
    costs: costs.subarray(0, count),
    rates: rates.subarray(0, count),
  };
}

async function solve(problem: Transport, budget: Budget): Promise<Float64Array | null> {
  if (await budget.stopReason()) return null;
  const { solver, timeLimitSeconds } = budget.options;
  if (solver) return solveTransportLp(problem, solver, timeLimitSeconds);
  const simplex = new TransportSimplex(problem);
  while (!simplex.improve(PIVOTS_BETWEEN_PAUSES)) if (await budget.stopReason()) return null;
  return simplex.flows;
}
