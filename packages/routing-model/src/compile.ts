import type { Demand } from './demand.js';
import { InputError, isNonNegative, requireNonNegative } from './input-error.js';
import type { Network } from './network.js';

/** The links at each node: those of node `v` are `links[starts[v]]` up to `links[starts[v + 1] - 1]`. */
export interface Adjacency {
  starts: Int32Array;
  links: Int32Array;
}

/** A network as typed arrays. Nodes and links are numbered in the graph's own order. */
export interface CompiledNetwork {
  nodes: string[];
  links: string[];
  nodeIndex: Map<string, number>;
  linkIndex: Map<string, number>;
  /** By link: the node that it leaves. */
  tail: Int32Array;
  /** By link: the node that it enters. */
  head: Int32Array;
  capacityMbps: Float64Array;
  delayMs: Float64Array;
  /** Neither adjacency lists a link of capacity 0 or a self-loop. Wider links come first. */
  outgoing: Adjacency;
  incoming: Adjacency;
}

/** Takes a snapshot of a network for fast search. Throws if a capacity or delay is missing or negative. */
export function compileNetwork(network: Network): CompiledNetwork {
  const nodes = network.nodes();
  const nodeIndex = new Map(nodes.map((node, index) => [node, index]));
  const links: string[] = [];
  const linkIndex = new Map<string, number>();
  const [tail, head] = [new Int32Array(network.size), new Int32Array(network.size)];
  const [capacityMbps, delayMs] = [new Float64Array(network.size), new Float64Array(network.size)];
  const usable: number[] = [];
  network.forEachEdge((key, attributes, source, target, _source, _target, undirected) => {
    if (undirected) {
      throw new InputError({ problem: `link "${key}" is undirected`, advice: 'Add one edge for each direction.' });
    }
    requireNonNegative(attributes.capacityMbps, `capacityMbps of link "${key}"`);
    requireNonNegative(attributes.delayMs, `delayMs of link "${key}"`);
    requirePlausible(attributes.capacityMbps, LEAST_CAPACITY_MBPS, `capacityMbps of link "${key}"`);
    requirePlausible(attributes.delayMs, 0, `delayMs of link "${key}"`);
    const link = links.push(key) - 1;
    linkIndex.set(key, link);
    tail[link] = findNode({ nodeIndex }, source);
    head[link] = findNode({ nodeIndex }, target);
    capacityMbps[link] = attributes.capacityMbps;
    delayMs[link] = attributes.delayMs;
    if (attributes.capacityMbps > 0 && source !== target) usable.push(link);
  });
  usable.sort((a, b) => capacityMbps[b] - capacityMbps[a]);
  const [outgoing, incoming] = [tail, head].map((end) => groupLinks(usable, end, nodes.length));
  return { nodes, links, nodeIndex, linkIndex, tail, head, capacityMbps, delayMs, outgoing, incoming };
}

/** Past these, sums and ratios of figures could overflow. */
const [LEAST_CAPACITY_MBPS, LARGEST] = [1e-18, 1e30];

function requirePlausible(value: number, least: number, what: string): void {
  if (value === 0 || (value >= least && value <= LARGEST)) return;
  throw new InputError({
    problem: `${what} is ${value}, which is too extreme to compute with`,
    advice: 'Check its unit.',
  });
}

function groupLinks(usable: number[], end: Int32Array, nodeCount: number): Adjacency {
  const starts = new Int32Array(nodeCount + 1);
  for (const link of usable) starts[end[link] + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const links = new Int32Array(usable.length);
  for (const link of usable) links[next[end[link]]++] = link;
  return { starts, links };
}

/** The same network with every link turned round, for searching toward a target. Link numbers stay as they are. */
export function reverseNetwork(graph: CompiledNetwork): CompiledNetwork {
  return { ...graph, tail: graph.head, head: graph.tail, outgoing: graph.incoming, incoming: graph.outgoing };
}

/** The number of a node. Throws if there is none of that name. */
export function findNode({ nodeIndex }: Pick<CompiledNetwork, 'nodeIndex'>, name: string): number {
  const node = nodeIndex.get(name);
  if (node !== undefined) return node;
  throw new InputError({ problem: `the network has no node "${name}"`, advice: 'Check its spelling, or add it.' });
}

/** Demands as typed arrays, in the order given. */
export interface CompiledDemands {
  sources: Int32Array;
  targets: Int32Array;
  ratesMbps: Float64Array;
  /** The demands that leave node `v` are `bySource[starts[v]]` up to `bySource[starts[v + 1] - 1]`. */
  starts: Int32Array;
  bySource: Int32Array;
}

/** Numbers the ends of each demand and groups the demands by source. Throws on an unknown node or a bad rate. */
export function compileDemands(graph: CompiledNetwork, demands: readonly Demand[]): CompiledDemands {
  const [sources, targets] = [new Int32Array(demands.length), new Int32Array(demands.length)];
  const ratesMbps = new Float64Array(demands.length);
  const starts = new Int32Array(graph.nodes.length + 1);
  for (let i = 0; i < demands.length; i++) {
    const { source, target, rateMbps, flows } = demands[i];
    if (!isNonNegative(rateMbps) || (flows !== undefined && !isNonNegative(flows))) {
      requireNonNegative(rateMbps, `rateMbps of the demand from "${source}" to "${target}"`);
      if (flows !== undefined) requireNonNegative(flows, `flows of the demand from "${source}" to "${target}"`);
    }
    if (rateMbps > LARGEST) requirePlausible(rateMbps, 0, `rateMbps of the demand from "${source}" to "${target}"`);
    sources[i] = i > 0 && source === demands[i - 1].source ? sources[i - 1] : findNode(graph, source);
    targets[i] = findNode(graph, target);
    ratesMbps[i] = rateMbps;
    starts[sources[i] + 1]++;
  }
  for (let node = 0; node < graph.nodes.length; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const bySource = new Int32Array(demands.length);
  for (let i = 0; i < demands.length; i++) bySource[next[sources[i]]++] = i;
  return { sources, targets, ratesMbps, starts, bySource };
}
