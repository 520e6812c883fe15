import type { Network } from '@pathloom/routing-model';
import type { Task } from '@pathloom/tasks';
import { type PackedNetwork, unpackNetwork } from '../sweep.js';
import { addingLinks, build } from './adding-links.js';
import type { CandidateOptions, NewLink } from './candidate-links.js';
import { DiversityEstimate } from './diversity-estimate.js';
import { type DiversityOptions, diversityRule, DiversityScan } from './diversity-scan.js';
import {
  growGreedily,
  type GrowthOptions,
  type GrowthPlan,
  RANKING_SHARE,
  type StepContext,
  type Trial,
} from './greedy.js';
import { mergeParallelLinks } from './merged-network.js';

/** A network's LLPD, and the `undecided` count that `pathDiversity` gives with it. */
export interface DiversityScore {
  llpd: number;
  undecided: number;
}

interface State {
  score: DiversityScore;
}

interface Shared {
  network: PackedNetwork;
  rule: Required<DiversityOptions>;
}

/** All candidates are estimated on a few pairs, and the best of them again on many. */
const [FEW_PAIRS, MANY_PAIRS] = [3000, 40_000];
/** How many candidates get the second estimate, for each place on the shortlist. */
const SECOND_LOOKS = 16;

/** Estimates how many pairs each candidate would bring up to the APA threshold. */
export const estimateDiversityTask: Task<Shared & { samples: number; seed: number }, NewLink[], number[]> = {
  name: 'ldr/estimate-diversity',
  open({ network, rule, samples, seed }) {
    const estimate = new DiversityEstimate(mergeParallelLinks(unpackNetwork(network)), rule, samples, seed);
    return (links) => links.map((link) => estimate.gain(link));
  },
};

/** Measures LLPD with one more link. */
export const tryDiversityTask: Task<Shared, NewLink, Trial<NewLink, State>> = {
  name: 'ldr/try-diversity',
  open({ network, rule }) {
    const grown = unpackNetwork(network);
    return (link) => {
      const keys = build(grown, link);
      const state = measure(grown, rule);
      for (const key of keys) grown.dropEdge(key);
      return { links: [link], state };
    };
  },
};

/** Adds links one at a time, each the one that raises LLPD most (Gvozdiev et al., SIGCOMM 2018, section 8). */
export function growForDiversity(
  network: Network,
  options: GrowthOptions & CandidateOptions & DiversityOptions = {},
): Promise<GrowthPlan<NewLink, DiversityScore>> {
  return growGreedily<Shared, NewLink, NewLink, State>(network, options, () => {
    const rule = diversityRule(options);
    const { unbuilt, ...adding } = addingLinks(network, options);
    return {
      ...adding,
      start: measure(network, rule),
      gains: (before, after) => [after.score.llpd - before.score.llpd],
      tolerance: 1e-12,
      async prepare(step) {
        const shared = { network: step.network.export(), rule };
        const ranked = (await mostPromising(unbuilt(), shared, step)).map((input) => ({ input, bound: Infinity }));
        return { ranked, candidates: unbuilt().length, task: tryDiversityTask, shared };
      },
    };
  });
}

async function mostPromising(
  candidates: NewLink[],
  shared: Shared,
  { run, shortlist }: StepContext<State>,
): Promise<NewLink[]> {
  const sieves = [
    { samples: FEW_PAIRS, keep: SECOND_LOOKS * shortlist, span: [0, 0.8 * RANKING_SHARE] as const },
    { samples: MANY_PAIRS, keep: shortlist, span: [0.8 * RANKING_SHARE, RANKING_SHARE] as const },
  ];
  let links = candidates;
  for (const { samples, keep, span } of sieves) {
    if (links.length <= keep) continue;
    const ranked = await run.rank(estimateDiversityTask, { ...shared, samples, seed: run.linksDone }, links, span);
    links = ranked.slice(0, keep).map(({ item }) => item);
  }
  return links;
}

function measure(network: Network, rule: Required<DiversityOptions>): State {
  const scan = new DiversityScan(mergeParallelLinks(network), rule);
  let served = 0;
  for (let source = 0; source < network.order; source++) served += scan.from(source);
  return { score: { llpd: served && served / (network.order * (network.order - 1)), undecided: scan.undecided } };
}
