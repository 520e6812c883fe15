import { MinHeap } from '@pathloom/routing-model/compiled';
import { liveIngresses } from '../compile.js';
import type { Knowledge } from '../learning/knowledge.js';
import type { Problem } from '../problem.js';
import { quickRandom } from '../quick-random.js';
import { learn } from './learning-loop.js';
import type { AdvertisementStrategy } from './strategy.js';

/** A prefix is full once all the other ingresses together would add less than this share of what it has gained. */
const LEAST_GAIN = 0.01;

/**
 * PAINTER: after anycast, fills one prefix at a time with the ingress of greatest expected gain, ignoring capacity.
 * It then measures, learns, and starts again. Where it would measure the same twice, it weighs the gains at random, so
 * that no measurement is wasted.
 */
export const planPainter: AdvertisementStrategy = (deployment, measure, options) =>
  learn(deployment, measure, options, (problem, { knowledge }, { prefixes, seed }) => {
    const painting = new Painting(problem, knowledge);
    const tried = new Set<string>();
    return (round) => {
      const layout = painting.paint(prefixes);
      if (tried.size < tried.add(JSON.stringify(layout)).size) return layout;
      const random = quickRandom(seed, round, 4);
      return painting.paint(
        prefixes,
        Float64Array.from(problem.siteOf, () => 0.25 + 1.5 * random()),
      );
    };
  });

class Painting {
  private readonly live: number[];
  /** By ingress: the groups that reach it, and their options there. */
  private readonly users: { groups: number[]; options: number[] }[];
  /** By group: its expected cost on the prefixes that are done, and the options that it might take on the one in hand. */
  private readonly best: Float64Array;
  private readonly candidates: number[][] = [];
  /** By group, on the prefix in hand: its expected cost, and the least that it has been offered. */
  private readonly expected: Float64Array;
  private readonly cheapest: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly knowledge: Knowledge,
  ) {
    const { starts, ingressOf, groupCount, siteOf } = problem;
    this.live = liveIngresses(problem);
    this.users = Array.from(siteOf, () => ({ groups: [], options: [] }));
    [this.best, this.expected, this.cheapest] = [0, 0, 0].map(() => new Float64Array(groupCount));
    for (let group = 0; group < groupCount; group++) {
      for (let option = starts[group]; option < starts[group + 1]; option++) {
        this.users[ingressOf[option]].groups.push(group);
        this.users[ingressOf[option]].options.push(option);
      }
    }
  }

  paint(prefixes: number, bias?: Float64Array): number[][] {
    const { problem, knowledge, best } = this;
    const [everywhere, options] = [new Uint8Array(problem.ingressCount).fill(1), new Int32Array(knowledge.widest)];
    best.forEach(
      (_, group) =>
        (best[group] = this.mean([...options.subarray(0, knowledge.candidates(group, everywhere, options))])),
    );
    const layout = [this.live];
    while (layout.length < prefixes) {
      const ingresses = this.fillPrefix(bias);
      if (ingresses.length === 0) break;
      layout.push(ingresses);
      this.expected.forEach((cost, group) => (best[group] = Math.min(best[group], cost)));
    }
    return layout;
  }

  /** Gains mostly shrink as a prefix fills, so one is worked out again only when it comes to the top. */
  private fillPrefix(bias: Float64Array | undefined): number[] {
    this.candidates.length = this.best.length;
    this.candidates.fill([]);
    this.expected.fill(Infinity);
    this.cheapest.fill(Infinity);
    const queue = new MinHeap();
    const gains = this.firstGains();
    const checkedAt = new Int32Array(gains.length);
    for (const ingress of this.live)
      if (gains[ingress] > 0) queue.push(ingress, -gains[ingress] * (bias?.[ingress] ?? 1), ingress);
    const chosen: number[] = [];
    let [gained, left] = [0, gains.reduce((sum, gain) => sum + gain, 0)];
    while (queue.size > 0 && left >= LEAST_GAIN * gained) {
      const ingress = queue.pop();
      left -= gains[ingress];
      if (checkedAt[ingress] < chosen.length) {
        checkedAt[ingress] = chosen.length;
        gains[ingress] = Math.max(0, this.gain(ingress));
        left += gains[ingress];
        if (gains[ingress] > 0) queue.push(ingress, -gains[ingress] * (bias?.[ingress] ?? 1), ingress);
        continue;
      }
      gained += gains[ingress];
      chosen.push(ingress);
      this.add(ingress);
    }
    return chosen;
  }

  /** The gains on an empty prefix, where a group's route is certain. */
  private firstGains(): Float64Array {
    const { starts, ingressOf, ingressCount, tariff } = this.problem;
    const { rates, costs, byCost } = tariff;
    const gains = new Float64Array(ingressCount);
    for (let group = 0; group < rates.length; group++) {
      for (let at = starts[group]; at < starts[group + 1] && costs[byCost[at]] < this.best[group]; at++) {
        gains[ingressOf[byCost[at]]] += rates[group] * (this.best[group] - costs[byCost[at]]);
      }
    }
    return gains;
  }

  private gain(ingress: number): number {
    const { best, candidates, cheapest, expected, knowledge } = this;
    const { rates, costs } = this.problem.tariff;
    const { groups, options } = this.users[ingress];
    let gain = 0;
    for (let at = 0; at < groups.length; at++) {
      const group = groups[at];
      const option = options[at];
      if (cheapest[group] >= best[group] && costs[option] >= best[group]) continue;
      const own = candidates[group];
      let sum = costs[option];
      let count = 1;
      for (let other = 0; other < own.length && count > 0; other++) {
        if (knowledge.prefers(group, own[other], option)) count = 0;
        else if (!knowledge.prefers(group, option, own[other])) {
          sum += costs[own[other]];
          count++;
        }
      }
      if (count > 0)
        gain += rates[group] * (Math.min(best[group], expected[group]) - Math.min(best[group], sum / count));
    }
    return gain;
  }

  private add(ingress: number): void {
    const { groups, options } = this.users[ingress];
    groups.forEach((group, at) => {
      // A group that has its best route already has nothing to gain or lose.
      if (this.best[group] === 0) return;
      this.candidates[group] = this.withOption(group, options[at]);
      this.expected[group] = this.mean(this.candidates[group]);
      this.cheapest[group] = Math.min(this.cheapest[group], this.problem.tariff.costs[options[at]]);
    });
  }

  private withOption(group: number, option: number): number[] {
    const own = this.candidates[group];
    if (own.some((other) => this.knowledge.prefers(group, other, option))) return own;
    return [...own.filter((other) => !this.knowledge.prefers(group, option, other)), option];
  }

  private mean(options: readonly number[]): number {
    let sum = 0;
    for (const option of options) sum += this.problem.tariff.costs[option];
    return options.length > 0 ? sum / options.length : Infinity;
  }
}
