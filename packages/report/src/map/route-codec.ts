import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate/browser';
import type { MapSection } from '../model.js';
import type { Graph } from './graph.js';

/** The traffic from a source to one target. */
export interface PairRoute {
  rateMbps: number;
  paths: { links: number[]; fraction: number }[];
}

/**
 * One source's routes, in columns that deflate well. Its paths are merged into a tree, which is listed depth first:
 * to reach each step, go `back` so many steps and take the link that `turns` names. `stops` says how many paths end
 * there, the root first. Each of those has a `share` in parts of 10,000, and a `target`, which is -1 for the node
 * that it ends at. `rates` has one entry for each target, in their order.
 */
type Columns = Record<'back' | 'turns' | 'stops' | 'shares' | 'targets' | 'rates', number[]>;

/** A node of a source's tree of paths. */
interface Step {
  link: number;
  next: Step[];
  stops?: Stop[];
}

interface Stop {
  target: number;
  /** The sums, over the pair's demands, of the path's traffic and of its fractions. */
  rateMbps: number;
  fraction: number;
}

const WHOLE = 10_000;

/** Packs each source's routes into a string. Demands of the same pair are added up, and broken routes left out. */
export function packRoutes({ places, ends }: Graph, routes: NonNullable<MapSection['routes']>): string[] {
  const roots = new Map<number, Step>();
  for (const route of routes) {
    const [source, target] = [places.get(route.source), places.get(route.target)];
    if (source === undefined || target === undefined) continue;
    const root = roots.get(source) ?? { link: -1, next: [] };
    roots.set(source, root);
    const rateMbps = Number.isFinite(route.rateMbps) ? route.rateMbps : 0;
    for (const { links, fraction } of route.paths) {
      if (!(fraction > 0 && fraction < Infinity) || links.some((link) => !(link in ends))) continue;
      const stops = (links.reduce(follow, root).stops ??= []);
      const stop = stops.find((other) => other.target === target);
      if (stop) [stop.rateMbps, stop.fraction] = [stop.rateMbps + rateMbps * fraction, stop.fraction + fraction];
      else stops.push({ target, rateMbps: rateMbps * fraction, fraction });
    }
  }
  const exits = exitsOf(ends);
  return Array.from({ length: places.size }, (_, source) => {
    const root = roots.get(source);
    if (!root || (root.next.length === 0 && !root.stops)) return '';
    const bytes = deflateSync(strToU8(JSON.stringify(toColumns(root, source, ends, exits))));
    return btoa(strFromU8(bytes, true));
  });
}

/** The routes of one source, by target, each with its largest path first. */
export function unpackRoutes(packed: string, source: number, ends: Graph['ends']): Map<number, PairRoute> {
  const json = strFromU8(inflateSync(strToU8(atob(packed), true)));
  const { back, turns, stops, shares, targets, rates } = JSON.parse(json) as Columns;
  const exits = exitsOf(ends);
  const pairs = new Map<number, PairRoute>();
  const links: number[] = [];
  const here = (): number => (links.length === 0 ? source : ends[links[links.length - 1]][1]);
  let path = 0;
  stops.forEach((count, step) => {
    if (step > 0) {
      links.length -= back[step - 1];
      const turn = turns[step - 1];
      links.push(turn < 0 ? ~turn : exits[here()][turn]);
    }
    for (const last = path + count; path < last; path++) {
      const target = targets[path] < 0 ? here() : targets[path];
      const pair = pairs.get(target) ?? { rateMbps: 0, paths: [] };
      pairs.set(target, pair);
      pair.paths.push({ links: [...links], fraction: shares[path] / WHOLE });
    }
  });
  const inOrder = [...pairs].sort(([a], [b]) => a - b);
  inOrder.forEach(([, pair], at) => {
    pair.rateMbps = rates[at];
    pair.paths.sort((a, b) => b.fraction - a.fraction);
  });
  return new Map(inOrder);
}

function follow(step: Step, link: number): Step {
  for (const next of step.next) if (next.link === link) return next;
  const next = { link, next: [] };
  step.next.push(next);
  return next;
}

/** The links that leave each node. */
function exitsOf(ends: Graph['ends']): number[][] {
  const exits: number[][] = [];
  ends.forEach(([source], link) => (exits[source] ??= []).push(link));
  return exits;
}

function toColumns(root: Step, source: number, ends: Graph['ends'], exits: number[][]): Columns {
  const columns: Columns = { back: [], turns: [], stops: [], shares: [], targets: [], rates: [] };
  const stops: Stop[] = [];
  const totals = new Map<number, { rateMbps: number; fraction: number }>();
  const pending = [{ step: root, from: source, depth: 0 }];
  let lastDepth = 0;
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { step, from, depth } = item;
    const node = step === root ? source : ends[step.link][1];
    if (step !== root) {
      columns.back.push(lastDepth + 1 - depth);
      // A link is named by its place among its node's exits, or in full if the path jumps to it.
      columns.turns.push(ends[step.link][0] === from ? exits[from].indexOf(step.link) : ~step.link);
    }
    lastDepth = depth;
    columns.stops.push(step.stops?.length ?? 0);
    for (const stop of step.stops ?? []) {
      const { rateMbps, fraction } = totals.get(stop.target) ?? { rateMbps: 0, fraction: 0 };
      totals.set(stop.target, { rateMbps: rateMbps + stop.rateMbps, fraction: fraction + stop.fraction });
      columns.targets.push(stop.target === node ? -1 : stop.target);
      stops.push(stop);
    }
    for (const next of step.next) pending.push({ step: next, from: node, depth: depth + 1 });
  }
  columns.shares = stops.map((stop) => {
    const total = totals.get(stop.target) ?? stop;
    return Math.round(WHOLE * (total.rateMbps > 0 ? stop.rateMbps / total.rateMbps : stop.fraction / total.fraction));
  });
  columns.rates = [...totals].sort(([a], [b]) => a - b).map(([, { rateMbps }]) => Number(rateMbps.toPrecision(3)));
  return columns;
}
