import type { WeightedPath } from '@pathloom/routing-model';
import type { CompiledNetwork } from '@pathloom/routing-model/compiled';

/** A share of one aggregate, on a path of link numbers. */
interface Piece {
  aggregate: number;
  links: number[];
  fraction: number;
}

/** Loads this close to a limit, relatively, are at it. */
const TOLERANCE = 1e-9;

/**
 * Parallel links of equal delay are all one to a solver, which may swap their traffic at every solve. This puts each
 * aggregate back on those that it used `before`, and evens them out only when one of them is full. Delays stay as they
 * are, and no link ends above both its limit and its load in `paths`.
 */
export function holdLinks(
  graph: CompiledNetwork,
  limitsMbps: ArrayLike<number>,
  ratesMbps: ArrayLike<number>,
  paths: WeightedPath[][],
  before: readonly WeightedPath[][],
): WeightedPath[][] {
  const bundles = findBundles(graph);
  if (bundles.every((bundle) => bundle.length === 1)) return paths;
  const toPieces = (own: WeightedPath[], aggregate: number): Piece[] =>
    own.map(({ links, fraction }) => ({
      aggregate,
      fraction,
      links: links.map((key) => graph.linkIndex.get(key) ?? -1),
    }));
  const solved = paths.map(toPieces);
  const pieces = solved.flatMap((own, i) => restore(own, toPieces(before.at(i) ?? [], i), bundles));

  const [solvedLoads, loads] = [solved.flat(), pieces].map((all) => {
    const sums = new Float64Array(graph.links.length);
    for (const { aggregate, links, fraction } of all) {
      for (const link of links) sums[link] += ratesMbps[aggregate] * fraction;
    }
    return sums;
  });
  const allowed = solvedLoads.map((load, link) => Math.max(limitsMbps[link], load));
  const room = new Float64Array(loads.length);
  for (const bundle of new Set(bundles)) {
    if (bundle.every((link) => loads[link] === 0 || loads[link] < allowed[link] * (1 - TOLERANCE))) continue;
    // A link that was only relieved down to its limit would stay there, and queue, while its twins stood idle.
    const total = (byLink: Float64Array): number => bundle.reduce((sum, link) => sum + byLink[link], 0);
    const fill = total(loads) / total(allowed);
    for (const link of bundle) room[link] = fill * allowed[link] - loads[link];
    for (const link of bundle) {
      const slack = TOLERANCE * loads[link];
      if (room[link] < -slack) spill(pieces, ratesMbps, room, { link, bundle, slack });
    }
  }

  const held = paths.map(() => new Map<string, WeightedPath>());
  for (const { aggregate, links, fraction } of pieces) {
    if (fraction === 0) continue;
    const earlier = held[aggregate].get(links.join())?.fraction ?? 0;
    held[aggregate].set(links.join(), { links: links.map((link) => graph.links[link]), fraction: earlier + fraction });
  }
  return held.map((own) => [...own.values()].sort((a, b) => b.fraction - a.fraction));
}

/** By link: all that have its ends and its delay, as one array that they share. */
function findBundles({ links, tail, head, delayMs }: CompiledNetwork): number[][] {
  const bundles = new Map<string, number[]>();
  return links.map((_, link) => {
    const key = [tail[link], head[link], delayMs[link]].join();
    const bundle = bundles.get(key) ?? [];
    bundles.set(key, bundle);
    bundle.push(link);
    return bundle;
  });
}

/** Shares each piece among the earlier ones that differ from it only in parallel links, in their proportions. */
function restore(pieces: Piece[], earlier: Piece[], bundles: number[][]): Piece[] {
  return pieces.flatMap((piece) => {
    const alike = earlier.filter(
      ({ links }) =>
        links.length === piece.links.length && links.every((link, hop) => bundles[link] === bundles[piece.links[hop]]),
    );
    const total = alike.reduce((sum, { fraction }) => sum + fraction, 0);
    return total > 0 ? alike.map((old) => ({ ...old, fraction: (piece.fraction * old.fraction) / total })) : [piece];
  });
}

/** Moves what a link has too much of to the rest of its bundle. The largest pieces go first, so that few are touched. */
function spill(
  pieces: Piece[],
  ratesMbps: ArrayLike<number>,
  room: Float64Array,
  { link, bundle, slack }: { link: number; bundle: number[]; slack: number },
): void {
  const rateOf = ({ aggregate, fraction }: Piece): number => ratesMbps[aggregate] * fraction;
  const crossing = pieces.filter(({ links }) => links.includes(link)).sort((a, b) => rateOf(b) - rateOf(a));
  for (const piece of crossing) {
    for (const other of bundle) {
      const movedMbps = Math.min(rateOf(piece), -room[link], room[other]);
      if (movedMbps <= 0) continue;
      const fraction = piece.fraction * (movedMbps / rateOf(piece));
      pieces.push({ ...piece, fraction, links: piece.links.map((hop) => (hop === link ? other : hop)) });
      piece.fraction -= fraction;
      room[link] += movedMbps;
      room[other] -= movedMbps;
      if (room[link] >= -slack) return;
    }
  }
}
