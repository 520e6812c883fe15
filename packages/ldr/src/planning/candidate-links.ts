import { fibreDelayMs, greatCircleKm, InputError, type LinkSpec, type Network } from '@pathloom/routing-model';
import { bothDirections, circuits } from './circuits.js';

/** Which links could be built. */
export interface CandidateOptions {
  /** A network whose links are the candidates. Default: a link for each pair that has coordinates and no link yet. */
  candidates?: Network;
  /** Leaves out candidates whose ends are further apart than this. */
  maxKm?: number;
  /** Of each new link, unless `candidates` gives it one above 0. Default: the median of the network's links. */
  capacityMbps?: number;
}

/** A link that could be built. */
export interface NewLink extends LinkSpec {
  /** The great-circle distance between its ends. Null if one has no coordinates. */
  lengthKm: number | null;
}

/** The delay of a link shorter than this says more of its equipment than of its route. */
const LEAST_TELLING_KM = 10;

/** Throws unless an option is left out or is above 0. */
export function checkPositive(value: number | undefined, what: string): void {
  if (value === undefined || (value > 0 && value < Infinity)) return;
  throw new InputError({ problem: `${what} is ${value}`, advice: 'Give a finite number above 0.' });
}

/** The links that could be added, least delay first. */
export function candidateLinks(network: Network, { candidates, maxKm, capacityMbps }: CandidateOptions): NewLink[] {
  checkPositive(maxKm, 'the greatest length of a new link');
  checkPositive(capacityMbps, 'the capacity of a new link');
  const usualMbps = capacityMbps ?? median(network.mapEdges((_, link) => link.capacityMbps)) ?? 0;
  const links = candidates ? listedLinks(network, candidates, usualMbps) : directLinks(network, usualMbps);
  if (links.some((link) => link.capacityMbps === 0)) {
    throw new InputError({ problem: 'the network has no capacity to copy', advice: 'Give the capacity of new links.' });
  }
  return links
    .filter(({ lengthKm }) => maxKm === undefined || lengthKm === null || lengthKm <= maxKm)
    .sort((a, b) => a.delayMs - b.delayMs);
}

function listedLinks(network: Network, candidates: Network, usualMbps: number): NewLink[] {
  return circuits(candidates).map((key) => {
    const [source, target] = candidates.extremities(key);
    const unknown = [source, target].find((end) => !network.hasNode(end));
    if (unknown !== undefined) {
      const problem = `a candidate link names the node "${unknown}", which the network lacks`;
      throw new InputError({ problem, advice: 'Check its spelling, or add it to the network.' });
    }
    const { capacityMbps, delayMs, igpWeight, riskGroups } = candidates.getEdgeAttributes(key);
    return {
      source,
      target,
      capacityMbps: capacityMbps || usualMbps,
      delayMs,
      lengthKm: distanceKm(network, source, target),
      ...(igpWeight !== undefined && { igpWeight }),
      ...(riskGroups && { riskGroups }),
      ...(bothDirections(candidates, key).length === 1 && { oneWay: true }),
    };
  });
}

/** Real fibre winds, so a new link gets as much delay for each km as the network's median link. */
function directLinks(network: Network, capacityMbps: number): NewLink[] {
  const placed = network.filterNodes((node) => distanceKm(network, node, node) !== null);
  if (placed.length < 2) {
    throw new InputError({
      problem: 'the nodes have no coordinates, so the delay of a new link is unknown',
      advice: 'Give the nodes a latitude and longitude, or list the candidate links.',
    });
  }
  const ratios = network.mapEdges((_, { delayMs }, source, target) => {
    const lengthKm = distanceKm(network, source, target) ?? 0;
    return lengthKm >= LEAST_TELLING_KM ? delayMs / lengthKm : 0;
  });
  const msPerKm = median(ratios) ?? fibreDelayMs(1);
  return placed.flatMap((source, at) =>
    placed.slice(at + 1).flatMap((target) => {
      if (network.someEdge(source, target, (_, link) => link.capacityMbps > 0)) return [];
      const lengthKm = distanceKm(network, source, target) ?? 0;
      return { source, target, capacityMbps, delayMs: Number((lengthKm * msPerKm).toFixed(6)), lengthKm };
    }),
  );
}

function distanceKm(network: Network, source: string, target: string): number | null {
  const [from, to] = [source, target].map((node) => {
    const { latitude, longitude } = network.getNodeAttributes(node);
    return latitude === undefined || longitude === undefined ? undefined : { latitude, longitude };
  });
  return from && to ? greatCircleKm(from, to) : null;
}

/** Of the values above 0. Of two in the middle it is the larger, so that it is one of the values. */
function median(values: number[]): number | undefined {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  return sorted.at(sorted.length >> 1);
}
