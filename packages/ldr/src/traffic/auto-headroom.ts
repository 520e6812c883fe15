import type { StopReason } from '@pathloom/flow-solver';
import { type Demand, flowCounts, type Network, type Routing, type TrafficSeries } from '@pathloom/routing-model';
import { type CompiledNetwork, compileNetwork } from '@pathloom/routing-model/compiled';
import { collectRoutes } from '../collect-routes.js';
import { routeLeastDelay } from '../least-delay.js';
import type { SchemeOptions, SchemeResult } from '../scheme.js';
import { unpackNetwork } from '../sweep.js';
import { Budget, type BudgetOptions } from './budget.js';
import { holdLinks } from './hold-links.js';
import { type LinkShares, linkShares, loadAt, pathsByDemand } from './link-shares.js';
import { demandsAt, type Minute, sampleCount, samplesPerMinute, splitMinutes, summarize } from './minutes.js';
import { neededCapacity, queueLimit, type QueueOptions } from './multiplexing.js';
import { predictMeans } from './predict-mean.js';

/** Settings for {@link routeWithAutoHeadroom}. */
export interface AutoHeadroomOptions extends BudgetOptions, QueueOptions, Pick<SchemeOptions, 'start'> {}

/** A routing for the next minute. Its demands have the predicted mean rates. */
export interface AutoHeadroomResult extends Routing, Pick<SchemeResult, 'prices'> {
  /** `fits`: every link passes both checks. `overloaded`: no such routing was found, and this one comes nearest. */
  status: 'fits' | 'overloaded' | StopReason;
  /** The links that fail a check. */
  failingLinks: string[];
  /** The rate at which each aggregate was routed, in the series' order. Bursty ones on busy links have more. */
  reservedMbps: number[];
  /** How many routings were tried. */
  rounds: number;
}

/** Aggregates are raised while a link needs this share of its capacity more than they have reserved on it. */
const SHORTFALL = 0.05;
/** The most rounds that raise aggregates, that trim limits either way, and that then only lower them. */
const MOST = { raises: 6, trims: 5, cuts: 12 };
/** A link that needs less than this share of its capacity is not measured exactly. */
const BUSY = 0.9;
/** A trim aims this far below capacity, and further each round, as moving traffic changes the need a little. */
const MARGIN = 0.002;
/** Where bursts cannot fit, a mean that does not fit counts this many times more: its queue never drains. */
const LASTING = 10;

/** A routing, and how its links fare. The arrays are by link. */
interface Trial {
  result: SchemeResult;
  paths: ReturnType<typeof pathsByDemand>;
  reserved: Float64Array;
  shares: LinkShares[];
  /** At the predicted means. */
  utilizations: number[];
  /** The capacity that the link needs, over what it has. */
  needs: number[];
  excess: number;
  delay: number;
}

const fails = (need: number): boolean => need > 1 + 1e-6;
const totalExcess = (needs: number[]): number => needs.reduce((sum, need) => sum + (fails(need) ? need - 1 : 0), 0);

/**
 * Routes the minute that follows `history` at the least delay that leaves room for its bursts. Means are predicted from
 * all the history, and multiplexing is checked on its last minute.
 */
export async function routeWithAutoHeadroom(
  network: Network,
  history: TrafficSeries,
  options: AutoHeadroomOptions = {},
): Promise<AutoHeadroomResult> {
  const [count, length] = [sampleCount(history), samplesPerMinute(history)];
  const minutes = count < length ? [summarize(history)] : splitMinutes(history, count % length);
  const last = minutes.length - 1;
  return routeMinute(network, demandsAt(history, predictMeans(minutes)[last]), minutes[last], options);
}

/** `predicted` are the aggregates of `minute`, in order, at the mean rates to plan for. `before` are their paths. */
export async function routeMinute(
  network: Network,
  predicted: readonly Demand[],
  minute: Minute,
  options: AutoHeadroomOptions,
  before: Trial['paths'] = [],
): Promise<AutoHeadroomResult> {
  const [budget, maxQueueMs, graph] = [new Budget(options), queueLimit(options), compileNetwork(network)];
  const means = Float64Array.from(predicted, ({ rateMbps }) => rateMbps);
  // Flow counts stay as they are while rates rise, so a bursty aggregate is the first to be moved off a full link.
  const flows = flowCounts(predicted);
  const limited = unpackNetwork(network.export());
  const attempt = async (reserved: Float64Array, start: SchemeOptions['start']): Promise<Trial> => {
    const demands = predicted.map((demand, i) => ({ ...demand, rateMbps: reserved[i], flows: flows[i] }));
    const result = await routeLeastDelay(limited, demands, { ...budget.options, start });
    const limits = graph.links.map((link) => limited.getEdgeAttribute(link, 'capacityMbps'));
    const paths = holdLinks(graph, limits, reserved, pathsByDemand(demands, result), before);
    const shares = linkShares(graph, paths);
    const utilizations = shares.map((own, link) => loadAt(own, means) && loadAt(own, means) / graph.capacityMbps[link]);
    const needs = shares.map((own, link) => {
      const capacity = graph.capacityMbps[link];
      return (
        capacity && Math.max(utilizations[link], neededCapacity(minute, own, maxQueueMs, BUSY * capacity) / capacity)
      );
    });
    const excess = totalExcess(needs) + LASTING * totalExcess(utilizations);
    const delay = shares.reduce((sum, own, link) => sum + loadAt(own, flows) * graph.delayMs[link], 0);
    return { result, paths, reserved, shares, utilizations, needs, excess, delay };
  };

  let trial = await attempt(means, options.start);
  let [best, rounds, trims] = [trial, 1, 0];
  let stopped: StopReason | undefined;
  while (!(stopped = await budget.stopReason())) {
    const raised = trims === 0 && rounds <= MOST.raises ? raise(trial, minute, graph) : undefined;
    if (!raised) {
      const settled = best.excess === 0 || trial.result.status === 'overloaded';
      if (trims >= MOST.trims + (settled ? 0 : MOST.cuts) || !trim(limited, graph, trial, ++trims)) break;
    }
    trial = await attempt(raised ?? trial.reserved, trial.result);
    rounds++;
    if ((trial.excess - best.excess || trial.delay - best.delay) < 0) best = trial;
  }
  return {
    ...collectRoutes(
      predicted,
      best.paths.map((own) => (own.length > 0 ? own : undefined)),
    ),
    status: stopped ?? (best.excess === 0 ? 'fits' : 'overloaded'),
    failingLinks: graph.links.filter((_, link) => fails(best.needs[link])),
    reservedMbps: [...best.reserved],
    prices: best.result.prices,
    rounds,
  };
}

/**
 * Shares out what each failing link lacks among its aggregates, by the variance that each brings, so that steady ones
 * get next to nothing. None goes past its peak. Undefined if none rises.
 */
function raise(
  { reserved, shares, needs }: Trial,
  { peaks, variances }: Minute,
  graph: CompiledNetwork,
): Float64Array | undefined {
  const raised = reserved.slice();
  shares.forEach(({ aggregates, fractions }, link) => {
    const lacking = needs[link] * graph.capacityMbps[link] - loadAt(shares[link], reserved);
    if (!fails(needs[link]) || lacking <= SHORTFALL * graph.capacityMbps[link]) return;
    const variance = aggregates.reduce((sum, i, at) => sum + fractions[at] ** 2 * variances[i], 0);
    aggregates.forEach((i, at) => {
      const rate = Math.min(peaks[i], reserved[i] + (lacking * fractions[at] * variances[i]) / variance);
      if (rate > raised[i]) raised[i] = rate;
    });
  });
  return raised.some((rate, i) => rate > reserved[i]) ? raised : undefined;
}

/**
 * An aggregate that was raised for one link takes more room on every link of its path, and a raise is never exact. This
 * sets the limit of each busy link to the reserved load at which it would just pass. Returns whether that can help.
 */
function trim(limited: Network, graph: CompiledNetwork, trial: Trial, round: number): boolean {
  const { reserved, shares, utilizations, needs } = trial;
  const margin = MARGIN * round;
  let helps = false;
  graph.links.forEach((key, link) => {
    const [need, load] = [needs[link], loadAt(shares[link], reserved)];
    const fill = load / limited.getEdgeAttribute(key, 'capacityMbps');
    const full = fill > 1 - 1e-6;
    if (!fails(need) && (round > MOST.trims || (need <= BUSY && !full))) return;
    if (load === 0) return;
    helps ||= fails(need) || (full && need < 1 - margin - 0.01);
    // When limits cannot be kept, the means must still fit at the share by which this one is overfilled.
    limited.setEdgeAttribute(key, 'capacityMbps', (load * (1 - margin)) / Math.max(need, fill * utilizations[link]));
  });
  return helps;
}
