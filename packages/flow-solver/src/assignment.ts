import type { Demand, Route, Routing, WeightedPath } from '@pathloom/routing-model';
import type { SourcePaths } from './by-source.js';
import type { Mix } from './decomposition.js';
import type { Problem } from './problem.js';

/** The paths of one origin's demands. */
export interface Assignment {
  /** By demand: the path that takes whatever its splits do not. */
  main: Int32Array;
  /** For the few demands that are split: the share on each other path. */
  splits: Map<number, Map<number, number>>;
}

/** A share of a demand below this is a solver's rounding, and not worth a tunnel. */
const NEGLIGIBLE = 1e-9;

/** Reads each demand's paths out of a mix of whole-source moves. */
export function assignPaths({ origins }: Problem, { moves, shares }: Mix<SourcePaths>): Assignment[] {
  const parts = origins.map(({ shortest }) => [{ paths: shortest, share: 1 }]);
  moves.forEach(({ block, choice }, i) => {
    parts[block][0].share -= shares[i];
    parts[block].push({ paths: choice(), share: shares[i] });
  });
  return parts.map((part, block) => {
    // A demand of no traffic crowds no link, so prices are no reason for it to take a detour.
    const { rates, shortest } = origins[block];
    for (let i = 0; i < rates.length; i++) if (rates[i] === 0) for (const { paths } of part) paths[i] = shortest[i];
    const [largest, ...others] = part.sort((a, b) => b.share - a.share);
    const assignment: Assignment = { main: largest.paths.slice(), splits: new Map() };
    for (const { paths, share } of others) {
      if (share < NEGLIGIBLE) continue;
      for (let i = 0; i < paths.length; i++)
        if (paths[i] !== largest.paths[i]) addSplit(assignment, i, paths[i], share);
    }
    return assignment;
  });
}

export function addSplit({ splits }: Assignment, demand: number, path: number, share: number): void {
  const shares = splits.get(demand) ?? new Map<number, number>();
  splits.set(demand, shares.set(path, (shares.get(path) ?? 0) + share));
}

/** Spells out assignments with the caller's demands and link keys. */
export function toRouting({ graph, demands, origins }: Problem, assignments: Assignment[]): Routing {
  const slots = new Array<Route | undefined>(demands.length);
  origins.forEach(({ trie, demands: positions }, block) => {
    const { main, splits } = assignments[block];
    for (let i = 0; i < main.length; i++) {
      const paths = [{ links: trie.spell(main[i], graph.links), fraction: 1 }];
      slots[positions[i]] = { demand: demands[positions[i]], paths };
    }
    for (const [i, shares] of splits) {
      const paths = [{ links: trie.spell(main[i], graph.links), fraction: 1 }];
      for (const [path, fraction] of shares) {
        paths[0].fraction -= fraction;
        paths.push({ links: trie.spell(path, graph.links), fraction });
      }
      slots[positions[i]] = { demand: demands[positions[i]], paths: tidy(paths) };
    }
  });
  const routes: Route[] = [];
  const unrouted: Demand[] = [];
  for (let i = 0; i < slots.length; i++) {
    const route = slots[i];
    if (route) routes.push(route);
    else unrouted.push(demands[i]);
  }
  return { routes, unrouted };
}

/** Drops what is negligible, and puts the largest share first. */
function tidy(paths: WeightedPath[]): WeightedPath[] {
  const kept = paths.filter(({ fraction }) => fraction >= NEGLIGIBLE).sort((a, b) => b.fraction - a.fraction);
  const total = kept.reduce((sum, { fraction }) => sum + fraction, 0);
  return kept.map(({ links, fraction }) => ({ links, fraction: fraction / total }));
}
