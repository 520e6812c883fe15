import type { Demand, Network, Route, Routing } from '@pathloom/routing-model';
import { allPairsCosts } from './all-pairs.js';

/**
 * Everything that is wrong with a routing, whatever its objective. Each demand must be listed once, in order, and as
 * unrouted only if it has no path. Its paths must be distinct, unbroken and loop-free, and carry all of it.
 */
export function routingFaults(network: Network, demands: readonly Demand[], { routes, unrouted }: Routing): string[] {
  const shortest = allPairsCosts(network, () => 0);
  const hasPath = ({ source, target }: Demand): boolean => shortest(source, target) < Infinity;
  const routed = routes.map((route) => route.demand);
  const cutOff = demands.filter((demand) => !hasPath(demand));
  return [
    ...listFaults('routes', routed, demands.filter(hasPath)),
    ...listFaults('unrouted', unrouted, cutOff),
    ...routes.flatMap((route) => routeFaults(network, route).map((fault) => `${describe(route.demand)} ${fault}`)),
  ];
}

function describe({ source, target, rateMbps }: Demand): string {
  return `${rateMbps} Mbit/s from "${source}" to "${target}"`;
}

function listFaults(list: string, actual: Demand[], expected: Demand[]): string[] {
  if (actual.length !== expected.length) return [`${list} has ${actual.length} demands, not ${expected.length}`];
  const at = actual.findIndex((demand, i) => demand !== expected[i] && describe(demand) !== describe(expected[i]));
  return at < 0 ? [] : [`${list}[${at}] is ${describe(actual[at])}, not ${describe(expected[at])}`];
}

function routeFaults(network: Network, { demand, paths }: Route): string[] {
  const faults = paths.flatMap(({ links, fraction }) =>
    fraction > 0 ? pathFaults(network, demand, links) : [`has the fraction ${fraction}`],
  );
  const share = paths.reduce((sum, { fraction }) => sum + fraction, 0);
  if (!(Math.abs(share - 1) <= 1e-9)) faults.push(`has fractions that add up to ${share}`);
  if (new Set(paths.map(({ links }) => JSON.stringify(links))).size < paths.length) faults.push('lists a path twice');
  return faults;
}

function pathFaults(network: Network, { source, target }: Demand, links: string[]): string[] {
  const visited = new Set([source]);
  let node = source;
  for (const link of links) {
    if (!network.hasEdge(link)) return [`uses the unknown link "${link}"`];
    if (network.source(link) !== node) return [`jumps from "${node}" to link "${link}"`];
    if (network.getEdgeAttribute(link, 'capacityMbps') === 0) return [`uses link "${link}", which is down`];
    node = network.target(link);
    if (visited.has(node)) return [`loops through "${node}"`];
    visited.add(node);
  }
  return node === target ? [] : [`ends at "${node}"`];
}
