import type { StopReason } from '@pathloom/flow-solver';
import { type Demand, InputError, type Network, type Routing, type TrafficSeries } from '@pathloom/routing-model';
import { compileNetwork } from '@pathloom/routing-model/compiled';
import { routeB4 } from '../b4.js';
import { collectRoutes } from '../collect-routes.js';
import { routeLeastDelay } from '../least-delay.js';
import { type SchemeOptions, type SchemeResult, usableShare } from '../scheme.js';
import { routeMinute } from './auto-headroom.js';
import { Budget, type BudgetOptions } from './budget.js';
import { holdLinks } from './hold-links.js';
import { findLeastHeadroom, type HeadroomTrial } from './least-headroom.js';
import { pathsByDemand } from './link-shares.js';
import { demandsAt, type Minute, samplesPerMinute, splitMinutes } from './minutes.js';
import { queueLimit, type QueueOptions } from './multiplexing.js';
import { predictMeans } from './predict-mean.js';
import { type ReplayMeasurement, ReplayMeter } from './replay-meter.js';

/** Settings for {@link replay}. */
export interface ReplayOptions extends BudgetOptions, QueueOptions {
  /** For the runs with fixed headroom and B4. Default 0.1. */
  headroom?: number;
  /** The share of link-minutes that should be within the queue limit. Default 0.99. */
  target?: number;
  /** Whether to search for the least fixed headroom that meets the target. Default true. */
  search?: boolean;
  /** `done` is from 0 to 1, and an estimate during the search. */
  onProgress?: (progress: { stage: 'replay' | 'search'; done: number }) => void;
}

/** One way of routing, and what it achieved. */
export interface ReplayRun extends ReplayMeasurement {
  /** Null where it sets itself. */
  headroom: number | null;
  /** Whether it routed the predicted means, or else the last minute's as measured. */
  predictor: boolean;
  meetsTarget: boolean;
  /** The minutes in which it found no routing that met its own limits. */
  overloadedMinutes: number;
}

/** The outcome of {@link replay}. All runs cover the same minutes. */
export interface ReplayResult {
  /** If it was stopped, the runs cover the minutes done by then. */
  status: 'complete' | StopReason;
  /** The minutes measured. The first of the series is only learnt from. */
  minutes: number;
  /** How long a routing stays in force: a minute, or one step if that is longer. */
  periodMs: number;
  maxQueueMs: number;
  target: number;
  auto: ReplayRun;
  fixed: ReplayRun;
  b4: ReplayRun;
  /** The least fixed headroom that meets the target, with the predictor and without it; the one of less delay first. */
  leastFixed: ReplayRun[];
  /** Whether the search ran to its end. If so, an empty `leastFixed` means that it found no such headroom. */
  searched: boolean;
}

/** What all runs share. */
interface Stage {
  network: Network;
  series: TrafficSeries;
  minutes: Minute[];
  predictions: Float64Array[];
  budget: Budget;
  maxQueueMs: number;
  target: number;
}

type Plan = Routing & Pick<SchemeResult, 'prices'> & { status: string };
type Paths = ReturnType<typeof pathsByDemand>;
type Planner = (
  network: Network,
  demands: Demand[],
  options: SchemeOptions,
  seen: Minute,
  before: Paths,
) => Promise<Plan>;

const withFixedHeadroom: Planner = async (network, demands, options, _, before) => {
  const [graph, result] = [compileNetwork(network), await routeLeastDelay(network, demands, options)];
  const limits = graph.capacityMbps.map((capacity) => capacity * usableShare(options));
  const rates = demands.map(({ rateMbps }) => rateMbps);
  const paths = holdLinks(graph, limits, rates, pathsByDemand(demands, result), before);
  return {
    ...result,
    ...collectRoutes(
      demands,
      paths.map((own) => (own.length > 0 ? own : undefined)),
    ),
  };
};

/**
 * Routes each minute of a series from the minutes before it alone, and measures queues and delay on its real samples:
 * with headroom that sets itself, with fixed headroom, and with B4. The least fixed headroom is chosen in hindsight.
 */
export async function replay(
  network: Network,
  series: TrafficSeries,
  options: ReplayOptions = {},
): Promise<ReplayResult> {
  const { headroom = 0.1, search = true, onProgress } = options;
  usableShare({ headroom });
  const stage = prepare(network, series, options);
  const { budget, maxQueueMs, target } = stage;
  const count = stage.minutes.length - 1;
  const automatic: Planner = (_, demands, given, seen, before) =>
    routeMinute(network, demands, seen, { ...given, maxQueueMs }, before);
  const players = [
    new Player(stage, automatic, null),
    new Player(stage, withFixedHeadroom, headroom),
    new Player(stage, routeB4, headroom),
  ];

  let stopped: StopReason | undefined;
  let minutes = 0;
  while (minutes < count) {
    for (const player of players) await player.plan();
    if ((stopped = await budget.stopReason())) break;
    for (const player of players) player.play();
    minutes++;
    onProgress?.({ stage: 'replay', done: minutes / count });
  }

  const leastFixed: ReplayRun[] = [];
  for (const [half, predictor] of [false, true].entries()) {
    if (stopped || !search) break;
    const found = await findLeastHeadroom((share) => {
      onProgress?.({ stage: 'search', done: (half + share) / 2 });
      return tryHeadroom(stage, share, predictor);
    });
    if (found === 'stopped') stopped = await budget.stopReason();
    else if (found !== 'none') leastFixed.push(found);
  }
  leastFixed.sort((a, b) => a.meanDelayMs + a.meanQueueMs - (b.meanDelayMs + b.meanQueueMs));

  const [auto, fixed, b4] = players.map((player) => player.run());
  const periodMs = samplesPerMinute(series) * series.stepMs;
  const searched = search && !stopped;
  return {
    status: stopped ?? 'complete',
    minutes,
    periodMs,
    maxQueueMs,
    target,
    auto,
    fixed,
    b4,
    leastFixed,
    searched,
  };
}

function prepare(network: Network, series: TrafficSeries, options: ReplayOptions): Stage {
  const { target = 0.99 } = options;
  if (!(target > 0 && target <= 1)) {
    throw new InputError({ problem: `the target is ${target}`, advice: 'Give a fraction up to 1, such as 0.99.' });
  }
  const [budget, maxQueueMs, minutes] = [new Budget(options), queueLimit(options), splitMinutes(series)];
  if (minutes.length < 2) {
    const problem = 'the series is too short: a replay learns from one minute and measures the next';
    throw new InputError({ problem, advice: `Give at least ${2 * samplesPerMinute(series)} samples at this step.` });
  }
  return { network, series, minutes, predictions: predictMeans(minutes), budget, maxQueueMs, target };
}

/** Gives up on a headroom as soon as it cannot meet the target. */
async function tryHeadroom(stage: Stage, headroom: number, predictor: boolean): Promise<HeadroomTrial<ReplayRun>> {
  const player = new Player(stage, withFixedHeadroom, headroom, predictor);
  for (let minute = 1; minute < stage.minutes.length; minute++) {
    await player.plan();
    if (await stage.budget.stopReason()) return 'stopped';
    player.play();
    if (!player.mayMeetTarget()) return player.run().overloadedMinutes === minute ? 'overloaded' : 'misses';
  }
  return { run: player.run() };
}

/** Takes one way of routing through the series. It plans from the minutes played so far, and never sees the next. */
class Player {
  private readonly meter: ReplayMeter;
  private seen = 0;
  private overloadedMinutes = 0;
  private last?: Plan;
  private paths: Paths = [];

  constructor(
    private readonly stage: Stage,
    private readonly planner: Planner,
    private readonly headroom: number | null,
    private readonly predictor = true,
  ) {
    this.meter = new ReplayMeter(compileNetwork(stage.network), stage.maxQueueMs);
  }

  async plan(): Promise<void> {
    const { network, series, minutes, predictions, budget } = this.stage;
    const demands = demandsAt(series, this.predictor ? predictions[this.seen] : minutes[this.seen].means);
    const options = { ...budget.options, headroom: this.headroom ?? 0, start: this.last };
    this.last = await this.planner(network, demands, options, minutes[this.seen], this.paths);
    this.paths = pathsByDemand(demands, this.last);
  }

  play(): void {
    if (this.last?.status === 'overloaded') this.overloadedMinutes++;
    this.meter.play(this.stage.minutes[++this.seen], this.paths);
  }

  mayMeetTarget(minutes = this.stage.minutes.length - 1): boolean {
    return this.meter.bestCase(minutes) >= this.stage.target - 1e-12;
  }

  run(): ReplayRun {
    const { headroom, predictor, overloadedMinutes, seen } = this;
    return {
      headroom,
      predictor,
      meetsTarget: seen > 0 && this.mayMeetTarget(seen),
      overloadedMinutes,
      ...this.meter.measurement(),
    };
  }
}
