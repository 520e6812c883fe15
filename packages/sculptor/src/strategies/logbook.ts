import type { Measurement } from '@pathloom/routing-model';
import { allocateAll, objectiveValue, type Priced } from '../allocation/score.js';
import { compileAdvertisement, type Layout } from '../compile.js';
import { Knowledge } from '../learning/knowledge.js';
import type { Problem } from '../problem.js';
import { quickRandom } from '../quick-random.js';
import { type Exposure, type Ranking, Router } from '../routes.js';

/** A measured advertisement, allocated exactly. */
export interface Trial {
  layout: Layout;
  allocated: Priced;
}

/** How many of the best are scored again at the end, when later measurements may have overturned what they saw. */
const FINALISTS = 3;

/** What a learning strategy has measured: its knowledge of preferences, and the best advertisements among those tried. */
export class Logbook {
  readonly knowledge: Knowledge;
  count = 0;
  private finalists: { layout: Layout; value: number }[] = [];
  private hints: Float64Array | undefined;
  private rankings: Ranking[] = [];

  /** `extra` adds to an advertisement's score what the steady state does not show. */
  constructor(
    private readonly problem: Problem,
    private readonly seed: number,
    private readonly extra: (exposure: Exposure) => number = () => 0,
  ) {
    this.knowledge = new Knowledge(problem);
  }

  /** Guesses at the preferences that fit all that is known. Each changes little from one measurement to the next. */
  guesses(count: number): Ranking[] {
    while (this.rankings.length < count)
      this.rankings.push(this.knowledge.draw(quickRandom(this.seed, this.rankings.length)));
    return this.rankings.slice(0, count);
  }

  learn(measurement: Measurement): void {
    this.knowledge.learn(measurement);
    this.rankings = [];
    this.count++;
  }

  /** Learns from a measurement of an advertisement that might be the best. */
  consider(measurement: Measurement): Trial {
    this.learn(measurement);
    const layout = compileAdvertisement(this.problem, measurement.advertisement);
    const { allocated, value } = this.score(layout);
    this.finalists = [...this.finalists, { layout, value }].sort((a, b) => a.value - b.value).slice(0, FINALISTS);
    return { layout, allocated };
  }

  best(): Layout | undefined {
    const scored = this.finalists.map(({ layout }) => ({ layout, value: this.score(layout).value }));
    return scored.sort((a, b) => a.value - b.value).at(0)?.layout;
  }

  /** Any guess gives the routes that were seen, and fills in those that were not. */
  private score(layout: Layout): { allocated: Priced; value: number } {
    const exposure = new Router(this.problem, this.guesses(1)[0], layout).exposure();
    const allocated = allocateAll(this.problem, exposure, this.hints);
    this.hints = allocated.prices;
    return { allocated, value: objectiveValue(this.problem, allocated) + this.extra(exposure) };
  }
}
