import type { BySource, SourcePaths } from './by-source.js';
import { generateColumns, type StageResult, type Start } from './column-generation.js';
import { peakUtilization } from './decomposition.js';
import { nudged, peakGoal } from './goal.js';
import type { Problem } from './problem.js';
import type { Run } from './run.js';

/** The stage that minimises the highest utilization. With `goodEnough`, it ends as soon as that is reached. */
export async function leastPeak(
  run: Run,
  problem: Problem,
  traffic: BySource,
  capacities: Float64Array,
  start: Start<SourcePaths>,
  goodEnough?: number,
): Promise<StageResult<SourcePaths>> {
  const { loads } = start.mix;
  const peak = peakUtilization(loads, capacities);
  if (peak === 0) return { ...start, converged: true, lowerBound: 0, prices: new Float64Array(loads.length) };
  const floor = nodeCutBound(problem, capacities);
  const watched = [...loads.keys()].filter((link) => loads[link] > 0.5 * peak * capacities[link]);
  const result = await generateColumns(
    run,
    traffic,
    nudged(peakGoal(capacities, floor), traffic),
    { mix: start.mix, watched },
    { goodEnough },
  );
  return { ...result, lowerBound: Math.max(floor, result.lowerBound) };
}

/** No routing does better than the node whose own traffic most fills the links that leave it, or that enter it. */
export function nodeCutBound({ graph, origins }: Problem, capacities: Float64Array): number {
  const [sent, received, out, into] = [0, 0, 0, 0].map(() => new Float64Array(graph.nodes.length));
  for (const link of graph.outgoing.links) {
    out[graph.tail[link]] += capacities[link];
    into[graph.head[link]] += capacities[link];
  }
  for (const { tree, targets, rates } of origins) {
    const source = tree.order[0];
    for (let i = 0; i < targets.length; i++) {
      if (targets[i] === source) continue;
      sent[source] += rates[i];
      received[targets[i]] += rates[i];
    }
  }
  return Math.max(peakUtilization(sent, out), peakUtilization(received, into));
}

/** The prices of a peak stage, without the far smaller ones that its nudge leaves on links that are merely full. */
export function bottleneckPrices(prices: Float64Array): Float64Array {
  const least = 1e-5 * prices.reduce((most, price) => Math.max(most, price), 0);
  return prices.map((price) => (price > least ? price : 0));
}

/** The links that prove a peak cannot be lowered. Each is at that peak in every routing that reaches it. */
export function bottleneckLinks(
  { graph }: Problem,
  { prices, mix }: StageResult<unknown>,
  capacities: Float64Array,
): string[] {
  const near = (1 - 1e-6) * peakUtilization(mix.loads, capacities);
  const proving = bottleneckPrices(prices).map((price, link) =>
    mix.loads[link] >= near * capacities[link] ? price : 0,
  );
  return graph.members.flatMap((members, link) => (proving[link] > 0 ? members.map((one) => graph.links[one]) : []));
}
