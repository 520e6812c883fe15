import type { Random } from '@pathloom/routing-model';
import { type Layout, liveIngresses } from '../compile.js';
import type { Problem } from '../problem.js';
import { shuffled } from '../quick-random.js';
import type { Knowledge } from './knowledge.js';

/** How many user groups and neighbouring advertisements an exploration looks at. */
const [GROUPS, NEIGHBOURS] = [300, 1500];
/** The share of those that withdraw or add a whole site, not one ingress. */
const WHOLE_SITES = 0.3;
/** Costs that differ by less than this, in milliseconds, are one outcome. */
const BIN = 1;

/**
 * An advertisement near `layout` whose outcome is most uncertain. Prefixes are routed apart, so each moves by itself:
 * it takes changes of one ingress or one site in turn, and keeps those that raise the entropy of what its users would pay.
 */
export function explore(
  problem: Problem,
  knowledge: Knowledge,
  layout: Layout,
  firstFree: number,
  random: Random,
): number[][] {
  const { siteOf, ingressCount, tariff } = problem;
  const live = liveIngresses(problem);
  const options = new Int32Array(knowledge.widest);
  const everyGroup = [...tariff.rates.keys()];
  return layout.map((ingresses, prefix) => {
    if (prefix < firstFree) return [...ingresses];
    const groups = shuffled(everyGroup, random).slice(0, GROUPS);
    const uncertainty = (isOffered: Uint8Array): number =>
      groups.reduce(
        (sum, group) =>
          sum + problem.rates[group] * entropy(tariff.costs, options, knowledge.candidates(group, isOffered, options)),
        0,
      );
    let offered = new Uint8Array(ingressCount);
    for (const ingress of ingresses) offered[ingress] = 1;
    let most = uncertainty(offered);
    for (let step = 0; step < Math.min(NEIGHBOURS / layout.length, 2 * live.length); step++) {
      const neighbour = offered.slice();
      const group = groups[Math.floor(random() * groups.length)];
      const [first, size] = [problem.starts[group], problem.starts[group + 1] - problem.starts[group]];
      const ingress = size > 0 ? problem.ingressOf[first + Math.floor(random() * size)] : live[0];
      if (random() < WHOLE_SITES) {
        const isUp = Number(random() < 0.5);
        for (const other of live) if (siteOf[other] === siteOf[ingress]) neighbour[other] = isUp;
      } else neighbour[ingress] ^= 1;
      const value = uncertainty(neighbour);
      if (value > most) [offered, most] = [neighbour, value];
    }
    return live.filter((ingress) => offered[ingress]);
  });
}

/** Of the cost, when each of the first `count` options is as likely. */
function entropy(costs: Float64Array, options: Int32Array, count: number): number {
  let sum = 0;
  for (let at = 0; at < count && count > 1; at++) {
    const bin = Math.floor(costs[options[at]] / BIN);
    let alike = 0;
    for (let other = 0; other < count; other++) if (Math.floor(costs[options[other]] / BIN) === bin) alike++;
    sum += Math.log2(count / alike) / count;
  }
  return sum;
}
