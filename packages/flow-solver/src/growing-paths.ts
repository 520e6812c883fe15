import { assignPaths } from './assignment.js';
import { BySource, type SourcePaths } from './by-source.js';
import type { Candidates } from './candidates.js';
import type { StageResult, Start } from './column-generation.js';
import { mixMoves, peakUtilization } from './decomposition.js';
import { FITS } from './goal.js';
import { bottleneckPrices, leastPeak } from './least-peak.js';
import { EMPTY_PATH, type PathTrie } from './path-trie.js';
import type { Problem } from './problem.js';
import type { Run } from './run.js';

/** Past the first, a demand gains paths only if it crosses a proven bottleneck. Past the second, it gains none. */
const [MANY_PATHS, MOST_PATHS] = [16, 1000];

/**
 * Grows the demands' lists of paths from one each. After each solve, every demand that crosses a link at the worst
 * overload gains its next cheapest path, until nothing is overloaded or no routing at all could do better.
 * Returns the flattest routing found.
 */
export async function growPaths(
  run: Run,
  problem: Problem,
  traffic: BySource,
  candidates: Candidates,
  limits: Float64Array,
): Promise<Start<SourcePaths>> {
  let start: Start<SourcePaths> = { mix: mixMoves(traffic, [], []), watched: [] };
  // `traffic` has read the shortest-path trees already, and has no more use for them.
  const free = await leastPeak(run, problem, new BySource(problem), limits, start, 1);
  const enough = Math.max(1, peakUtilization(free.mix.loads, limits)) * FITS;
  while (await run.mayContinue()) {
    const stage = await leastPeak(run, problem, traffic, limits, start, 1);
    start = stage;
    if (peakUtilization(stage.mix.loads, limits) <= enough) break;
    if (!(await extendUntilUseful(run, problem, candidates, stage, limits))) break;
  }
  return start;
}

/** Solving again changes nothing until some new path pays less for the worst links, so those solves are skipped. */
async function extendUntilUseful(
  run: Run,
  problem: Problem,
  candidates: Candidates,
  stage: StageResult<SourcePaths>,
  limits: Float64Array,
): Promise<boolean> {
  const prices = bottleneckPrices(stage.prices);
  const { loads } = stage.mix;
  const peak = peakUtilization(loads, limits);
  const worst = loads.map((load, link) => Number(load >= limits[link] * peak * (1 - 1e-7)));
  let crossing = assignPaths(problem, stage.mix).flatMap(({ main, splits }, block) => {
    const { trie, rates } = problem.origins[block];
    const crosses = (demand: number): boolean =>
      [main[demand], ...(splits.get(demand)?.keys() ?? [])].some((path) => sumAlong(trie, path, worst) > 0);
    return [...main.keys()]
      .filter((demand) => rates[demand] > 0 && crosses(demand))
      .map((demand) => ({ block, demand, trie, paid: sumAlong(trie, main[demand], prices) }));
  });
  while (crossing.length > 0 && (await run.mayContinue())) {
    const gains = crossing.map(({ block, demand, paid }) =>
      candidates.limits[block][demand] < (paid > 0 ? MOST_PATHS : MANY_PATHS) ? candidates.extend(block, demand) : [],
    );
    const helps = crossing.some(({ trie, paid }, at) =>
      gains[at].some((path) => sumAlong(trie, path, prices) < paid * (1 - 1e-6)),
    );
    if (helps) return true;
    crossing = crossing.filter((_, at) => gains[at].length > 0);
  }
  return false;
}

function sumAlong({ prefix, lastLink }: PathTrie, path: number, byLink: Float64Array): number {
  let sum = 0;
  for (let at = path; at !== EMPTY_PATH; at = prefix[at]) sum += byLink[lastLink[at]];
  return sum;
}
