import {
  type Advertisement,
  createRandom,
  type Deployment,
  InputError,
  type Measurement,
  type Preferences,
} from '@pathloom/routing-model';
import { allocateAll, objectiveValue } from '../allocation/score.js';
import { compileAdvertisement } from '../compile.js';
import type { IngressObjective } from '../objective.js';
import { compileProblem, type Problem } from '../problem.js';
import { Router } from '../routes.js';
import { estimateLatency, type LatencyEstimate } from './estimate.js';
import { Knowledge } from './knowledge.js';

/**
 * What measurements say of routing. A user group takes the advertised ingress that it prefers most, and each that is
 * not known to lose to another is as likely. Where measurements disagree, the later is believed.
 */
export class PreferenceModel {
  private readonly problem: Problem;
  private readonly knowledge: Knowledge;

  constructor(deployment: Deployment, { objective }: { objective?: IngressObjective } = {}) {
    this.problem = compileProblem(deployment, objective);
    this.knowledge = new Knowledge(this.problem);
  }

  /** How many routes that were seen went against earlier ones. */
  get contradictions(): number {
    return this.knowledge.contradictions;
  }

  learn(measurement: Measurement): void {
    this.knowledge.learn(measurement);
  }

  /** The expected latency and chances of congestion, worked out without sampling and without an allocation. */
  estimate(advertisement: Advertisement): LatencyEstimate {
    return estimateLatency(this.problem, this.knowledge, compileAdvertisement(this.problem, advertisement));
  }

  /** The objective, failures aside, under exact allocation for each of several guesses at the preferences. */
  sampleObjective(advertisement: Advertisement, { draws = 20, seed = 1 } = {}): { mean: number; values: number[] } {
    if (!Number.isInteger(draws) || draws < 1) {
      throw new InputError({ problem: `the number of draws is ${draws}`, advice: 'Give a whole number, 1 or more.' });
    }
    const { problem, knowledge } = this;
    const [layout, random] = [compileAdvertisement(problem, advertisement), createRandom(seed)];
    const values = Array.from({ length: draws }, () =>
      objectiveValue(problem, allocateAll(problem, new Router(problem, knowledge.draw(random), layout).exposure())),
    );
    return { mean: values.reduce((sum, value) => sum + value, 0) / draws, values };
  }

  /** One guess at the preferences that fits all that was learned. */
  samplePreferences({ seed = 1 } = {}): Preferences {
    const { deployment, starts, ingressOf } = this.problem;
    const ranking = this.knowledge.draw(createRandom(seed));
    return new Map(
      deployment.userGroups.map(({ id, ingresses }, group) => {
        const ranked = Array.from(
          ranking.subarray(starts[group], starts[group + 1]),
          (option) => deployment.ingresses[ingressOf[option]].id,
        );
        // Ingresses that are down have no rank yet.
        return [id, ranked.length === ingresses.length ? ranked : [...new Set([...ranked, ...ingresses])]];
      }),
    );
  }
}
