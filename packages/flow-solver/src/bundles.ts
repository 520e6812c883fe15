import type { Route, WeightedPath } from '@pathloom/routing-model';
import type { Adjacency, CompiledNetwork } from '@pathloom/routing-model/compiled';

/** A network in which parallel links of equal cost and capacity are one wide link. Link numbers stay as they are. */
export interface BundledNetwork extends CompiledNetwork {
  /** By link: the links that it stands for, itself first. None if another stands for it, or if it is down. */
  members: number[][];
  counts: number[];
}

/** Nothing tells such links apart, so solving for each would only multiply the rows and the ties. */
export function bundleLinks(graph: CompiledNetwork, costs: Float64Array): BundledNetwork {
  const { tail, head, capacityMbps } = graph;
  const members = graph.links.map((): number[] => []);
  const firsts = new Map<string, number>();
  for (const link of graph.outgoing.links) {
    const kind = `${tail[link]} ${head[link]} ${capacityMbps[link]} ${costs[link]}`;
    const first = firsts.get(kind) ?? link;
    firsts.set(kind, first);
    members[first].push(link);
  }
  const thin = ({ starts, links }: Adjacency): Adjacency => {
    const before = new Int32Array(links.length + 1);
    links.forEach((link, at) => (before[at + 1] = before[at] + Math.sign(members[link].length)));
    return { starts: starts.map((at) => before[at]), links: links.filter((link) => members[link].length > 0) };
  };
  // Spreading `graph` here would give each result a shape of its own, and slow every loop that reads it.
  return {
    nodes: graph.nodes,
    links: graph.links,
    nodeIndex: graph.nodeIndex,
    linkIndex: graph.linkIndex,
    tail,
    head,
    delayMs: graph.delayMs,
    members,
    counts: members.map(({ length }) => length),
    capacityMbps: capacityMbps.map((capacity, link) => capacity * members[link].length),
    outgoing: thin(graph.outgoing),
    incoming: thin(graph.incoming),
  };
}

/** The error in a sum of loads, from rounding and from dropping negligible splits, as a share of it. */
const ROUNDING = 1e-8;

/**
 * Shares the traffic of each bundle among its links, in place. A path is split only to fill a link, and no link goes
 * over its limit unless the bundle does, in which case all do alike. `loads` and `limits` are by bundle.
 */
export function unbundle(graph: BundledNetwork, routes: Route[], loads: Float64Array, limits: Float64Array): void {
  const users = new Map<string, Route[]>();
  graph.members.forEach(({ length }, link) => {
    if (length > 1 && loads[link] * length > limits[link]) users.set(graph.links[link], []);
  });
  if (users.size === 0) return;
  for (const route of routes) {
    for (const { links } of route.paths) {
      for (const link of links) {
        const found = users.get(link);
        if (found && found.at(-1) !== route) found.push(route);
      }
    }
  }
  graph.members.forEach((members, link) => {
    const crossing = users.get(graph.links[link]);
    const keys = members.map((member) => graph.links[member]);
    if (crossing) spread(crossing, keys, Math.max(limits[link], loads[link]) / members.length);
  });
}

/** Puts each path over the first of `links` on whichever of them has most room, the heaviest path first. */
function spread(routes: Route[], links: string[], levelMbps: number): void {
  const rooms = links.map(() => levelMbps);
  const pieces = routes.flatMap((route) =>
    route.paths.filter((path) => path.links.includes(links[0])).map((path) => ({ route, path })),
  );
  const rate = ({ route, path }: { route: Route; path: WeightedPath }): number => route.demand.rateMbps * path.fraction;
  for (const piece of pieces.sort((a, b) => rate(b) - rate(a))) {
    const { route, path } = piece;
    const hop = path.links.indexOf(links[0]);
    for (;;) {
      const member = rooms.reduce((best, room, i) => (room > rooms[best] ? i : best), 0);
      path.links[hop] = links[member];
      const room = rooms[member];
      const isLastRoom = rooms.every((left, other) => other === member || left <= ROUNDING * levelMbps);
      if (rate(piece) <= room + ROUNDING * levelMbps || isLastRoom) {
        rooms[member] -= rate(piece);
        break;
      }
      const fraction = room / route.demand.rateMbps;
      route.paths.push({ links: [...path.links], fraction });
      path.fraction -= fraction;
      rooms[member] = 0;
    }
    route.paths.sort((a, b) => b.fraction - a.fraction);
  }
}
