import type { Advertisement, Deployment, Preferences } from '@pathloom/routing-model';
import { allocateWith, type Allocation, type AllocationOptions, describeAllocation } from '../allocation/allocate.js';
import { Allocator } from '../allocation/allocator.js';
import { placeBulk } from '../allocation/bulk.js';
import { congestedRate, type Flows } from '../allocation/flows.js';
import { totalLoads } from '../allocation/score.js';
import { Clock } from '../clock.js';
import { checked, compileAdvertisement } from '../compile.js';
import { compileProblem, type Problem } from '../problem.js';
import { compilePreferences, type Exposure, type Ranking, Router } from '../routes.js';
import type { StrategyOptions } from '../strategies/strategy.js';
import { ComparisonTally, groupLatencies, type LatencyComparison } from './comparison-tally.js';
import { type FailureScores, Reference, scoreFailures } from './failures.js';
import { RoutedAdvertisement } from './routed-advertisement.js';
import { Surges } from './surges.js';

/** What to evaluate besides the steady state. */
export type EvaluationPart = 'failures' | 'surges' | 'classes';

/** Settings for one evaluation. */
export interface EvaluationOptions extends Pick<StrategyOptions, 'signal' | 'timeLimitSeconds' | 'onProgress'> {
  /** Default: all. */
  parts?: readonly EvaluationPart[];
  /** The amounts of bulk traffic to try, as multiples of the rest. Default 0.25, 1 and 4. */
  bulkRatios?: readonly number[];
}

/** How good an advertisement is. A part that was not asked for, or not reached before a stop, is missing. */
export interface IngressEvaluation extends Partial<FailureScores> {
  status: Clock['status'];
  /** The prefixes that are advertised somewhere. */
  prefixes: number;
  allocation: Allocation;
  /** One-per-peering's mean latency. */
  referenceLatencyMs: number;
  steady: LatencyComparison;
  /** The latency above one-per-peering's at each percentile of the traffic, from 0 to 100. */
  gapPercentilesMs: number[];
  /** How many times one region's traffic can grow with nothing overloaded, for the worst region. */
  flashCrowd?: { multiplier: number; site: string | null };
  /** The same for the peak of a daily cycle. */
  diurnalMultiplier?: number;
  /** The share of the traffic that so much bulk traffic congests. */
  classes?: { bulkRatio: number; congestedFraction: number }[];
}

/** Scores advertisements exactly, under known preferences, beside one-per-peering. */
export class IngressEvaluator {
  private readonly problem: Problem;
  private readonly ranking: Ranking;
  private readonly reference: Reference;

  /** `solver` is used for the steady state. Failures and surges need the flow solver's speed. */
  constructor(
    deployment: Deployment,
    preferences: Preferences,
    private readonly options: AllocationOptions = {},
  ) {
    this.problem = compileProblem(deployment, options.objective);
    this.ranking = compilePreferences(this.problem, preferences);
    this.reference = new Reference(this.problem);
  }

  async evaluate(advertisement: Advertisement, options: EvaluationOptions = {}): Promise<IngressEvaluation> {
    const { parts = ['failures', 'surges', 'classes'], bulkRatios = [0.25, 1, 4] } = options;
    const { problem, reference } = this;
    const clock = new Clock(options);
    const wants = async (part: EvaluationPart): Promise<boolean> => parts.includes(part) && clock.mayContinue();
    const layout = compileAdvertisement(problem, advertisement);
    const routed = new RoutedAdvertisement(problem, new Router(problem, this.ranking, layout));
    const { exposure } = routed;
    const { solver } = this.options;
    const allocated = solver || problem.bulkRates ? allocateWith(problem, exposure, solver) : { flows: routed.flows };
    const best = groupLatencies(problem, reference.routed.flows, false);
    const steadyFlows = { ...allocated.flows, loads: totalLoads(allocated) };
    const { rates, options: chosen } = reference.routed.flows;
    const evaluation: Omit<IngressEvaluation, 'status'> = {
      prefixes: layout.filter(({ length }) => length > 0).length,
      allocation: describeAllocation(problem, exposure, allocated),
      referenceLatencyMs:
        rates.reduce((sum, rate, at) => sum + rate * problem.latencies[chosen[at]], 0) /
        (rates.reduce((sum, rate) => sum + rate, 0) || 1),
      steady: new ComparisonTally().add(problem, steadyFlows, problem.tariff.rates, best).result(),
      gapPercentilesMs: gapPercentiles(problem, allocated.flows, best),
    };

    if (await wants('failures'))
      Object.assign(evaluation, await scoreFailures(problem, routed, reference, clock, options.onProgress));
    if (await wants('surges')) {
      const surges = new Surges(problem, exposure);
      evaluation.flashCrowd = surges.flashCrowd();
      evaluation.diurnalMultiplier = surges.diurnal();
    }
    for (const bulkRatio of bulkRatios) {
      if (!(await wants('classes'))) break;
      (evaluation.classes ??= []).push({
        bulkRatio,
        congestedFraction: congestedByBulk(problem, exposure, routed.flows, bulkRatio),
      });
    }
    return { status: clock.status, ...evaluation };
  }
}

function congestedByBulk(problem: Problem, exposure: Exposure, flows: Flows, ratio: number): number {
  checked(ratio, 'a ratio of bulk traffic');
  const rates = problem.tariff.rates.map((rate) => ratio * rate);
  const bulk = placeBulk(problem, rates, flows, (tariff) => new Allocator(problem, tariff, exposure).flows);
  return congestedRate(problem, flows, totalLoads({ flows, bulk })) / (problem.totalRate || 1);
}

function gapPercentiles(problem: Problem, flows: Flows, best: Float64Array): number[] {
  const pieces = Array.from(groupLatencies(problem, flows, false), (latency, group) => ({
    rate: problem.tariff.rates[group],
    gap: latency - best[group],
  }))
    .filter(({ gap }) => !Number.isNaN(gap))
    .sort((a, b) => a.gap - b.gap);
  const total = pieces.reduce((sum, { rate }) => sum + rate, 0);
  const percentiles: number[] = [];
  let sum = 0;
  for (const { rate, gap } of pieces) {
    sum += rate;
    while (percentiles.length <= 100 && percentiles.length * total <= 100 * sum * (1 + 1e-9)) percentiles.push(gap);
  }
  return percentiles;
}
