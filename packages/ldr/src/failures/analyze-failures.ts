import { type Demand, type Failure, InputError, type Network, singleFailures } from '@pathloom/routing-model';
import { compileNetwork } from '@pathloom/routing-model/compiled';
import { inProcess } from '@pathloom/tasks';
import { routeLeastDelay } from '../least-delay.js';
import type { SchemeOptions, SchemeResult } from '../scheme.js';
import { type SweepOptions, type SweepStatus, sweepStatus } from '../sweep.js';
import { type FailureOutcome, failureTask } from './failure-task.js';
import { packRouting } from './installed-routing.js';

/** Settings for {@link analyzeFailures}. */
export interface FailureOptions extends SweepOptions, Pick<SchemeOptions, 'headroom' | 'classWeights'> {
  /** Default: every link, node and shared-risk group, one at a time. */
  failures?: readonly Failure[];
}

/** A fault with its places in the two rankings, from 1. */
export interface RankedFailure extends FailureOutcome {
  rankBefore: number;
  rankAfter: number;
}

/** What each fault does to a network. */
export interface FailureAnalysis {
  status: SweepStatus;
  /** The routing that the faults strike. */
  routing: SchemeResult;
  /** Most harmful after re-optimising first. If the sweep was stopped, those that were done. */
  failures: RankedFailure[];
}

/**
 * Fails each element in turn under the least-delay routing, and measures the network before and after it is routed anew.
 * Harm is the traffic that is disconnected or above capacity, and then the added delay.
 */
export async function analyzeFailures(
  network: Network,
  demands: readonly Demand[],
  options: FailureOptions = {},
): Promise<FailureAnalysis> {
  const { failures = singleFailures(network), executor = inProcess, timeLimitSeconds = Infinity } = options;
  const { headroom, classWeights, solver, signal, onProgress } = options;
  for (const { name, links } of failures) {
    const unknown = links.find((link) => !network.hasEdge(link));
    if (unknown === undefined) continue;
    throw new InputError({
      problem: `failure "${name}" names the unknown link "${unknown}"`,
      advice: 'Give link keys.',
    });
  }
  const started = performance.now();
  const routing = await routeLeastDelay(network, demands, { headroom, classWeights, solver, signal, timeLimitSeconds });
  if (routing.status === 'aborted' || routing.status === 'time-limit') {
    return { status: routing.status, routing, failures: [] };
  }
  const shared = {
    network: network.export(),
    routing: packRouting(compileNetwork(network), routing),
    // The prices of an overloaded routing say little about delay.
    options: { headroom, classWeights, start: { prices: routing.status === 'optimal' ? routing.prices : [] } },
    solver: solver?.name,
  };
  const outcomes = await executor.map(
    failureTask(() => solver),
    shared,
    failures,
    {
      signal,
      onProgress,
      timeLimitSeconds: timeLimitSeconds - (performance.now() - started) / 1000,
    },
  );
  const done = outcomes.filter((outcome) => outcome !== undefined);
  const before = new Map(byHarm(done, 'before').map((outcome, place) => [outcome, place + 1]));
  const ranked = byHarm(done, 'after').map((outcome, place) => ({
    ...outcome,
    rankBefore: before.get(outcome) ?? 0,
    rankAfter: place + 1,
  }));
  return { status: sweepStatus(outcomes, signal), routing, failures: ranked };
}

function byHarm(outcomes: FailureOutcome[], when: 'before' | 'after'): FailureOutcome[] {
  // Rounding error must not decide between faults that strand the same traffic.
  const lost = (outcome: FailureOutcome): number =>
    Number((outcome.disconnectedMbps + outcome[when].excessMbps).toPrecision(7));
  return [...outcomes].sort((a, b) => lost(b) - lost(a) || b[when].addedDelayMs - a[when].addedDelayMs);
}
