import type { Compiled, Layout } from '../compile.js';
import type { Knowledge } from './knowledge.js';

/** What an advertisement is expected to do, were each user group to take its route of least latency. */
export interface LatencyEstimate {
  meanLatencyMs: number;
  /** With the latency on each ingress multiplied by its utilization, where that is above 1. */
  inflatedLatencyMs: number;
  /** The ingresses that may be over capacity, likeliest first. */
  congestion: { ingress: string; probability: number }[];
}

/** A group that may arrive on an ingress. */
interface Arrival {
  rate: number;
  chance: number;
  latency: number;
}

/** With more uncertain groups than this, an ingress's load is taken to be normal. */
const MOST_ENUMERATED = 12;

/** The paper's heuristic: exact chances of each route, with no allocation and with prefixes taken to be independent. */
export function estimateLatency(compiled: Compiled, knowledge: Knowledge, layout: Layout): LatencyEstimate {
  const { deployment, capacities } = compiled;
  const estimate: LatencyEstimate = { meanLatencyMs: 0, inflatedLatencyMs: 0, congestion: [] };
  let routed = 0;
  findArrivals(compiled, knowledge, layout).forEach((arrivals, ingress) => {
    let [mean, inflated, probability] = [0, 0, 0];
    for (const { load, chance } of loadOutcomes(arrivals)) {
      mean += chance * load;
      inflated += chance * load * Math.max(1, load / capacities[ingress]);
      if (load > capacities[ingress] * (1 + 1e-9)) probability += chance;
    }
    if (probability > 0) estimate.congestion.push({ ingress: deployment.ingresses[ingress].id, probability });
    for (const { rate, chance, latency } of mean > 0 ? arrivals : []) {
      routed += rate * chance;
      estimate.meanLatencyMs += rate * chance * latency;
      estimate.inflatedLatencyMs += (rate * chance * latency * inflated) / mean;
    }
  });
  return {
    meanLatencyMs: estimate.meanLatencyMs / (routed || 1),
    inflatedLatencyMs: estimate.inflatedLatencyMs / (routed || 1),
    congestion: estimate.congestion.sort((a, b) => b.probability - a.probability),
  };
}

/** By ingress. A group takes an option if some prefix leads there and none leads to a better one. */
function findArrivals(compiled: Compiled, knowledge: Knowledge, layout: Layout): Arrival[][] {
  const { rates, latencies, ingressOf, ingressCount } = compiled;
  const arrivals = Array.from({ length: ingressCount }, (): Arrival[] => []);
  const offers = layout.map((ingresses) => {
    const isOffered = new Uint8Array(ingressCount);
    for (const ingress of ingresses) isOffered[ingress] = 1;
    return isOffered;
  });
  const options = new Int32Array(knowledge.widest);
  rates.forEach((rate, group) => {
    const prefixesOf = new Map<number, number[]>();
    const left = offers.map((isOffered, prefix) => {
      const count = knowledge.candidates(group, isOffered, options);
      for (const option of options.subarray(0, count))
        if (!prefixesOf.get(option)?.push(prefix)) prefixesOf.set(option, [prefix]);
      return count;
    });
    let undecided = 1;
    for (const [option, prefixes] of [...prefixesOf].sort(([a], [b]) => latencies[a] - latencies[b])) {
      const missed = prefixes.reduce((chance, prefix) => chance * (1 - 1 / left[prefix]--), 1);
      arrivals[ingressOf[option]].push({ rate, chance: undecided * (1 - missed), latency: latencies[option] });
      if ((undecided *= missed) === 0) break;
    }
  });
  return arrivals;
}

function loadOutcomes(arrivals: Arrival[]): { load: number; chance: number }[] {
  const uncertain = arrivals.filter(({ chance }) => chance < 1);
  const certain = arrivals.reduce((sum, { rate, chance }) => (chance < 1 ? sum : sum + rate), 0);
  if (uncertain.length <= MOST_ENUMERATED) {
    return uncertain.reduce(
      (outcomes, { rate, chance: arrives }) =>
        outcomes.flatMap(({ load, chance }) => [
          { load, chance: chance * (1 - arrives) },
          { load: load + rate, chance: chance * arrives },
        ]),
      [{ load: certain, chance: 1 }],
    );
  }
  const mean = uncertain.reduce((sum, { rate, chance }) => sum + rate * chance, certain);
  const deviation = Math.sqrt(uncertain.reduce((sum, { rate, chance }) => sum + rate ** 2 * chance * (1 - chance), 0));
  const STEP = 0.025;
  return Array.from({ length: 401 }, (_, at) => (at - 200) * STEP).map((z) => ({
    load: Math.max(0, mean + z * deviation),
    chance: (STEP * Math.exp(-(z ** 2) / 2)) / Math.sqrt(2 * Math.PI),
  }));
}
