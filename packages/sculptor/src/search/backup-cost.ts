import type { Problem } from '../problem.js';
import type { Exposure } from '../routes.js';

/** A backup that is dearer than this is no better than none, since a withdrawal also brings new routes into use. */
export const WORST_BACKUP = 200;
/** Failures together may not outweigh the steady state. */
const MOST_FAILURE_WEIGHT = 0.9;

/** By ingress: the weights of its own failure and of its site's. */
export function backupWeights({ siteOf, failureWeights }: Problem): { link: Float64Array; site: Float64Array } {
  const scale = (ingress: number): number =>
    Math.min(1, MOST_FAILURE_WEIGHT / (failureWeights[ingress] + failureWeights[siteOf[ingress]]));
  return {
    link: Float64Array.from(siteOf, (_, ingress) => failureWeights[ingress] * scale(ingress)),
    site: Float64Array.from(siteOf, (site, ingress) => failureWeights[site] * scale(ingress)),
  };
}

/** An estimate of what failures add to the objective: each group's weighted steps up to its backups, at these costs. */
export function backupCost(problem: Problem, exposure: Exposure, costs: Float64Array): number {
  const { starts, ingressOf, siteOf, tariff, totalRate } = problem;
  const weights = backupWeights(problem);
  let total = 0;
  for (let group = 0; group < problem.groupCount; group++) {
    let best = -1;
    for (let option = starts[group]; option < starts[group + 1]; option++) {
      if (exposure[option] > 0 && (best < 0 || costs[option] < costs[best])) best = option;
    }
    if (best < 0) continue;
    let [next, elsewhere] = [WORST_BACKUP, WORST_BACKUP];
    for (let option = starts[group]; option < starts[group + 1]; option++) {
      if (exposure[option] === 0 || option === best) continue;
      next = Math.min(next, costs[option] - costs[best]);
      if (siteOf[ingressOf[option]] !== siteOf[ingressOf[best]])
        elsewhere = Math.min(elsewhere, costs[option] - costs[best]);
    }
    total += tariff.rates[group] * (weights.link[ingressOf[best]] * next + weights.site[ingressOf[best]] * elsewhere);
  }
  return total / (totalRate || 1);
}
