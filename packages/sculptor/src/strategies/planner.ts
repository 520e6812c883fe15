import type { Advertisement, Deployment, Measurement } from '@pathloom/routing-model';
import { dearestRoute } from '../allocation/flows.js';
import { allocateAll, type Priced } from '../allocation/score.js';
import { Clock } from '../clock.js';
import { type Layout, liveIngresses, nameLayout } from '../compile.js';
import { explore } from '../learning/exploration.js';
import { compileProblem, type Problem } from '../problem.js';
import { quickRandom } from '../quick-random.js';
import { backupCost } from '../search/backup-cost.js';
import { gradientDescent } from '../search/gradient-descent.js';
import { Landscape } from '../search/landscape.js';
import { localSearch } from '../search/local-search.js';
import { buildWorlds, type Layer } from '../search/worlds.js';
import { anycastLayout, onePerPeeringLayout, unicastLayout } from './fixed-layouts.js';
import { Logbook } from './logbook.js';
import { budgets, type IngressPlan, type StrategyOptions } from './strategy.js';

/** Settings for SCULPTOR. */
export interface PlannerOptions extends StrategyOptions {
  /** Default `local`, which measures better than the paper's `gradient` descent. */
  search?: 'local' | 'gradient';
  /** Whether to spend some measurements on uncertain advertisements (`entropy`, the default), or all on the best so far. */
  exploration?: 'entropy' | 'none';
  /** Keeps prefix 0 on every ingress, so that no failure leaves a group without a route that it could have. Default true. */
  keepAnycast?: boolean;
}

/** The share of the measurements, from the start, among which every other one explores. */
const EXPLORING_SHARE = 0.6;
/** How far the prices move toward those of each measured advertisement. */
const PRICE_STEP = 0.2;
/** The search looks at about this many users: small deployments need more guesses at their preferences to average over. */
const [USERS, MOST_GUESSES] = [10000, 24];
/** Each search visits about this many routes, in 3 to 40 sweeps. */
const VISITS = 400_000;
/** The search roams less and less over this share of the measurements, so that the last ones settle. */
const BOLD_SHARE = 0.8;

/**
 * SCULPTOR, one measurement at a time. Its proposals depend only on the deployment, the options and the measurements
 * observed, so a plan is resumed by observing the old ones again, in order.
 */
export class IngressPlanner {
  private readonly problem: Problem;
  private readonly logbook: Logbook;
  private readonly budget: ReturnType<typeof budgets>;
  private readonly firstFree: number;
  private working: Layout;
  /** By ingress, for the traffic that matters and for bulk traffic. */
  private readonly prices: Float64Array[];
  private readonly ceiling: number;
  /** Whether the budgets leave nothing to choose. */
  private readonly isSettled: boolean;

  constructor(
    deployment: Deployment,
    private readonly options: PlannerOptions,
  ) {
    const problem = (this.problem = compileProblem(deployment, options.objective));
    const { prefixes, seed } = (this.budget = budgets(options));
    const everyPeering = onePerPeeringLayout(problem);
    this.firstFree = options.keepAnycast === false ? 0 : 1;
    const isAmple = prefixes >= this.firstFree + everyPeering.length;
    this.isSettled = isAmple || prefixes === this.firstFree;
    this.working = isAmple
      ? [...(prefixes > everyPeering.length ? anycastLayout(problem) : []), ...everyPeering]
      : firstLayout(problem, prefixes, seed);
    this.ceiling = 2 * dearestRoute(problem.tariff);
    this.prices = this.pricesOf(allocateAll(problem, new Uint16Array(problem.ingressOf.length).fill(1)));
    const [{ costs }] = this.layers();
    this.logbook = new Logbook(problem, seed, (exposure) => backupCost(problem, exposure, costs));
  }

  /** How many measurements are still wanted. */
  get remaining(): number {
    return Math.max(0, (this.isSettled ? 1 : this.budget.measurements) - this.logbook.count);
  }

  /** The advertisement to measure next. If it is stopped, the search ends where it is. */
  async propose(limits: Pick<StrategyOptions, 'signal' | 'timeLimitSeconds'> = {}): Promise<Advertisement> {
    const { problem, logbook, firstFree } = this;
    const round = logbook.count;
    const random = quickRandom(this.budget.seed, round, 1);
    if (round === 0 || this.isSettled) return nameLayout(problem, this.working);
    if (this.explores(round))
      return nameLayout(problem, explore(problem, logbook.knowledge, this.working, firstFree, random));

    const guesses = logbook.guesses(Math.max(1, Math.min(MOST_GUESSES, Math.round(USERS / problem.groupCount))));
    const landscape = new Landscape(problem, buildWorlds(problem, guesses, this.layers()), this.working);
    const search = this.options.search === 'gradient' ? gradientDescent : localSearch;
    const sweeps = Math.max(3, Math.min(40, Math.round(VISITS / (guesses.length * problem.ingressOf.length))));
    const boldness = Math.max(0, 1 - round / (BOLD_SHARE * this.budget.measurements));
    const steps = search(landscape, { ingresses: liveIngresses(problem), firstFree, sweeps, boldness, random });
    const clock = new Clock(limits);
    while (!steps.next().done && (await clock.mayContinue()));
    return nameLayout(problem, landscape.layout());
  }

  observe(measurement: Measurement): void {
    const { logbook } = this;
    const isOurs = measurement.advertisement.length === this.working.length;
    if (!isOurs || this.explores(logbook.count)) {
      logbook.learn(measurement);
      return;
    }
    const { layout, allocated } = logbook.consider(measurement);
    this.working = layout;
    // The first advertisement is far from good, and its prices say little.
    if (logbook.count === 1) return;
    this.pricesOf(allocated).forEach((seen, layer) => {
      this.prices[layer] = this.prices[layer].map((price, ingress) => price + PRICE_STEP * (seen[ingress] - price));
    });
  }

  /** The best of the advertisements that were measured. */
  plan(): Omit<IngressPlan, 'status'> {
    const { logbook } = this;
    const advertisement = nameLayout(this.problem, logbook.best() ?? this.working);
    return { advertisement, measurements: logbook.count, contradictions: logbook.knowledge.contradictions };
  }

  private explores(round: number): boolean {
    const { exploration = 'entropy' } = this.options;
    return (
      exploration === 'entropy' &&
      round > 0 &&
      round % 2 !== 0 &&
      round + 1 < EXPLORING_SHARE * this.budget.measurements
    );
  }

  /** The prices of an overloaded allocation are far above any cost, and would drown out all else. */
  private pricesOf({ prices, bulkPrices }: Priced): Float64Array[] {
    return [prices, ...(bulkPrices ? [bulkPrices] : [])].map((own) =>
      own.map((price) => Math.min(price, this.ceiling)),
    );
  }

  private layers(): Layer[] {
    const { tariff, bulkRates, ingressOf } = this.problem;
    const [prices, bulkPrices] = this.prices;
    const main = {
      rates: tariff.rates,
      costs: tariff.costs.map((cost, option) => cost + prices[ingressOf[option]]),
      guarded: true,
    };
    if (!bulkRates) return [main];
    return [
      main,
      { rates: bulkRates, costs: tariff.costs.map((_, option) => bulkPrices[ingressOf[option]]), guarded: false },
    ];
  }
}

/** Anycast, then a prefix for each site, then prefixes on ingresses picked at random. */
function firstLayout(problem: Problem, prefixes: number, seed: number): Layout {
  const layout = unicastLayout(problem).slice(0, prefixes);
  const [live, random] = [liveIngresses(problem), quickRandom(seed, 0, 2)];
  while (layout.length < prefixes) layout.push(live.filter(() => random() * prefixes < 2));
  return layout;
}
