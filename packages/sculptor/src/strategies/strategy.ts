import {
  type Advertisement,
  createRandom,
  type Deployment,
  InputError,
  type Measurement,
} from '@pathloom/routing-model';
import { MOST_INGRESSES } from '../compile.js';
import type { IngressObjective } from '../objective.js';

/** Advertises prefixes and reports where each user group came in: a simulator, or an operator. */
export type Measure = (advertisement: Advertisement) => Measurement | Promise<Measurement>;

/** Settings that every strategy takes. A strategy ignores those that mean nothing to it. */
export interface StrategyOptions {
  /** The budget. */
  prefixes: number;
  /** How many advertisements may be measured. Default 30. */
  measurements?: number;
  /** Default: latency, now and after any single failure. */
  objective?: IngressObjective;
  /** Default 1. */
  seed?: number;
  /** When it fires or the time passes, the best advertisement so far is returned. */
  signal?: AbortSignal;
  timeLimitSeconds?: number;
  onProgress?: (progress: { done: number; total: number }) => void;
}

/** An advertisement, and how it was come by. */
export interface IngressPlan {
  status: 'complete' | 'time-limit' | 'aborted';
  advertisement: Advertisement;
  /** How many advertisements were measured. */
  measurements: number;
  /** How many routes that were seen went against earlier ones. */
  contradictions: number;
}

/** A way to choose an advertisement. It learns of routing only through `measure`. */
export type AdvertisementStrategy = (
  deployment: Deployment,
  measure: Measure,
  options: StrategyOptions,
) => Promise<IngressPlan>;

/** The budgets and the seed, checked, with their defaults. */
export function budgets({ prefixes, measurements = 30, seed = 1 }: StrategyOptions): {
  prefixes: number;
  measurements: number;
  seed: number;
} {
  if (!Number.isInteger(prefixes) || prefixes < 1 || prefixes > MOST_INGRESSES) {
    throw new InputError({
      problem: `the budget is ${prefixes} prefixes`,
      advice: `Give a whole number from 1 to ${MOST_INGRESSES}.`,
    });
  }
  if (!Number.isInteger(measurements) || measurements < 1) {
    throw new InputError({
      problem: `the budget is ${measurements} measurements`,
      advice: 'Give a whole number, 1 or more.',
    });
  }
  createRandom(seed);
  return { prefixes, measurements, seed };
}
