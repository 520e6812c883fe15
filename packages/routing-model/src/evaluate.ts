import { type CompiledNetwork, compileDemands, compileNetwork } from './compile.js';
import { type Demand, flowCounts, totalRateMbps } from './demand.js';
import { InputError } from './input-error.js';
import type { Network } from './network.js';
import type { Route, Routing } from './routing.js';
import { ShortestPathTree } from './shortest-path-tree.js';

/** What one link carries. */
export interface LinkLoad {
  link: string;
  source: string;
  target: string;
  capacityMbps: number;
  delayMs: number;
  loadMbps: number;
  /** Load over full capacity. */
  utilization: number;
}

/** The figures of a routing. Delays are of propagation alone, and of routed traffic alone. */
export interface RoutingMetrics {
  /** Weighted by rate. */
  meanDelayMs: number;
  /** What the mean would be on shortest paths, were there no capacities. */
  shortestMeanDelayMs: number;
  /** The delay of all flows, over their delay on shortest paths. Infinity if only that is 0. */
  stretch: number;
  /** The largest ratio of a used path's delay to the shortest. Pairs that are 0 ms apart are left out. */
  maxStretch: number;
  maxUtilization: number;
  /** The links that are over capacity by more than one part in a million, worst first. */
  overloadedLinks: string[];
  /** The share of demands with traffic that cross an overloaded link. */
  congestedFraction: number;
  routedMbps: number;
  unroutedMbps: number;
  pathCount: number;
  /** How many demands take more than one path. */
  splitDemands: number;
  /** Every link, in the network's order. */
  links: LinkLoad[];
}

/** Room for a solver's rounding, in sums of fractions and in loads. */
const TOLERANCE = 1e-6;

/**
 * Works out the load, delay and stretch of any routing from its paths alone, trusting nothing else that its maker says.
 * Throws if a path is broken or a demand's fractions do not add up to 1.
 */
export function evaluateRouting(network: Network, { routes, unrouted }: Routing): RoutingMetrics {
  const graph = compileNetwork(network);
  const demands = routes.map((route) => route.demand);
  const { targets, starts, bySource } = compileDemands(graph, demands);
  const flows = flowCounts(demands);
  const tree = new ShortestPathTree(graph);
  const loads = new Float64Array(graph.links.length);
  let [rateDelay, rateShortest, flowDelay, flowShortest, maxStretch] = [0, 0, 0, 0, 1];
  for (let source = 0; source < graph.nodes.length; source++) {
    if (starts[source] < starts[source + 1]) tree.grow(source, graph.delayMs);
    for (let at = starts[source]; at < starts[source + 1]; at++) {
      const i = bySource[at];
      const { mean, longest } = carry(graph, routes[i], source, targets[i], loads);
      const shortest = tree.distance[targets[i]];
      rateDelay += demands[i].rateMbps * mean;
      rateShortest += demands[i].rateMbps * shortest;
      flowDelay += flows[i] * mean;
      flowShortest += flows[i] * shortest;
      if (shortest > 0 && demands[i].rateMbps > 0) maxStretch = Math.max(maxStretch, longest / shortest);
    }
  }

  const links = graph.links.map((_, link) => describeLink(graph, link, loads[link]));
  const overloaded = links.filter((link) => link.utilization > 1 + TOLERANCE);
  const overloadedLinks = overloaded.sort((a, b) => b.utilization - a.utilization).map(({ link }) => link);
  const routedMbps = totalRateMbps(demands);
  return {
    meanDelayMs: routedMbps > 0 ? rateDelay / routedMbps : 0,
    shortestMeanDelayMs: routedMbps > 0 ? rateShortest / routedMbps : 0,
    stretch: flowDelay > 0 ? flowDelay / flowShortest : 1,
    maxStretch,
    maxUtilization: links.reduce((most, link) => Math.max(most, link.utilization), 0),
    overloadedLinks,
    congestedFraction: shareCrossing(routes, new Set(overloadedLinks)),
    routedMbps,
    unroutedMbps: totalRateMbps(unrouted),
    pathCount: routes.reduce((count, route) => count + route.paths.length, 0),
    splitDemands: routes.reduce((count, route) => count + (route.paths.length > 1 ? 1 : 0), 0),
    links,
  };
}

/** Adds a route's traffic to `loads`, checking each path as it goes, and returns the delays of its paths. */
function carry(
  graph: CompiledNetwork,
  { demand, paths }: Route,
  source: number,
  target: number,
  loads: Float64Array,
): { mean: number; longest: number } {
  let [share, mean, longest] = [0, 0, 0];
  for (const { links, fraction } of paths) {
    if (!(fraction >= 0)) throw badRoute(demand, `has the fraction ${fraction}`);
    let [node, delay] = [source, 0];
    for (const key of links) {
      const link = graph.linkIndex.get(key);
      if (link === undefined) throw badRoute(demand, `uses the unknown link "${key}"`);
      if (graph.tail[link] !== node) throw badRoute(demand, `jumps from "${graph.nodes[node]}" to link "${key}"`);
      if (graph.capacityMbps[link] === 0) throw badRoute(demand, `uses link "${key}", which has no capacity`);
      node = graph.head[link];
      delay += graph.delayMs[link];
      loads[link] += demand.rateMbps * fraction;
    }
    if (node !== target) throw badRoute(demand, `ends at "${graph.nodes[node]}"`);
    share += fraction;
    mean += fraction * delay;
    if (fraction > 0) longest = Math.max(longest, delay);
  }
  if (Math.abs(share - 1) > TOLERANCE) throw badRoute(demand, `has fractions that add up to ${share}`);
  return { mean, longest };
}

function badRoute({ source, target }: Demand, fault: string): InputError {
  return new InputError({
    problem: `the route from "${source}" to "${target}" ${fault}`,
    advice: 'Give each demand unbroken paths over this network, with fractions that add up to 1.',
  });
}

function describeLink(graph: CompiledNetwork, link: number, loadMbps: number): LinkLoad {
  const capacityMbps = graph.capacityMbps[link];
  return {
    link: graph.links[link],
    source: graph.nodes[graph.tail[link]],
    target: graph.nodes[graph.head[link]],
    capacityMbps,
    delayMs: graph.delayMs[link],
    loadMbps,
    utilization: loadMbps > 0 ? loadMbps / capacityMbps : 0,
  };
}

function shareCrossing(routes: Route[], marked: Set<string>): number {
  if (marked.size === 0) return 0;
  const active = routes.filter(({ demand }) => demand.rateMbps > 0);
  const crosses = ({ paths }: Route): boolean =>
    paths.some(({ links, fraction }) => fraction > 0 && links.some((link) => marked.has(link)));
  return active.filter(crosses).length / active.length;
}
