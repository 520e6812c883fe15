import { createRandom, type Demand, InputError, type Random, type TrafficSeries } from '@pathloom/routing-model';
import { MINUTE_MS, SAMPLE_MS } from './minutes.js';

/**
 * How rates vary within a minute. `smooth`: by 5%. `bursty`: each aggregate also has bursts of its own height.
 * `correlated`: the aggregates that leave one node have their bursts together.
 */
export type TrafficPattern = 'smooth' | 'bursty' | 'correlated';

/** Settings for {@link generateSeries}. */
export interface SeriesOptions {
  /** Default 10. */
  minutes?: number;
  /** Default `bursty`. */
  pattern?: TrafficPattern;
  /** Default 1. */
  seed?: number;
}

const PATTERNS: readonly string[] = ['smooth', 'bursty', 'correlated'];
const SAMPLES = MINUTE_MS / SAMPLE_MS;
/** Two gigabytes of samples. */
const MOST_SAMPLES = 5e8;

/** The log of the mean takes a step each minute, of a size that outruns the predictor about 0.5% of the time. */
const DRIFT = { step: 0.054, memory: 0.9 };
/** The standard deviation of every sample, as a share of the mean. */
const NOISE = 0.05;
/** Bursts fill this share of the time, and last this many samples on average. */
const BURST = { share: 0.1, samples: 3 };
/** The standard deviation that bursts give an aggregate, as a share of its mean, is log-uniform in this range. */
const SPREAD = { least: 0.05, most: 1 };

/**
 * Samples of each demand every 100 ms. Its mean drifts round its rate from minute to minute, and how much it varies
 * within a minute stays the same, as in traces of a backbone. Demands of rate 0 are left out.
 */
export function generateSeries(demands: readonly Demand[], options: SeriesOptions = {}): TrafficSeries {
  const { minutes = 10, pattern = 'bursty', seed = 1 } = options;
  const active = demands.filter(({ rateMbps }) => rateMbps !== 0);
  check(active, minutes, pattern);
  const random = createRandom(seed);
  const burstsAt = new Map<string, Uint8Array>();
  const aggregates = active.map(({ rateMbps, ...aggregate }) => {
    const ratesMbps = new Float32Array(minutes * SAMPLES).fill(1);
    if (pattern !== 'smooth') {
      const bursts = burstsAt.get(aggregate.source) ?? drawBursts(ratesMbps.length, random);
      if (pattern === 'correlated') burstsAt.set(aggregate.source, bursts);
      const spread = SPREAD.least * (SPREAD.most / SPREAD.least) ** random();
      const height = spread / Math.sqrt(BURST.share * (1 - BURST.share));
      for (let at = 0; at < bursts.length; at++) ratesMbps[at] += height * (bursts[at] - BURST.share);
    }
    addNoise(ratesMbps, random);
    followDrift(ratesMbps, rateMbps, random);
    return { ...aggregate, ratesMbps };
  });
  return { stepMs: SAMPLE_MS, aggregates };
}

function check(demands: readonly Demand[], minutes: number, pattern: string): void {
  if (!Number.isInteger(minutes) || minutes < 1) {
    throw new InputError({ problem: `the number of minutes is ${minutes}`, advice: 'Give a whole number, 1 or more.' });
  }
  if (!PATTERNS.includes(pattern)) {
    throw new InputError({ problem: `the pattern is "${pattern}"`, advice: `Choose from ${PATTERNS.join(', ')}.` });
  }
  const bad = demands.find(({ rateMbps }) => !Number.isFinite(rateMbps) || rateMbps < 0);
  if (bad) {
    const problem = `the rate from "${bad.source}" to "${bad.target}" is ${bad.rateMbps}`;
    throw new InputError({ problem, advice: 'Give a finite number, 0 or more.' });
  }
  if (demands.length * minutes * SAMPLES > MOST_SAMPLES) {
    throw new InputError({
      problem: `${minutes} minutes of ${demands.length} demands are more than ${MOST_SAMPLES / 1e6} million samples`,
      advice: 'Give fewer minutes or fewer demands.',
    });
  }
}

/** Marks the samples that are in a burst. Bursts and the lulls between them have geometric lengths. */
function drawBursts(length: number, random: Random): Uint8Array {
  const bursts = new Uint8Array(length);
  const lull = (BURST.samples * (1 - BURST.share)) / BURST.share;
  for (let at = 0, on = random() < BURST.share; at < length; on = !on) {
    const end = at + 1 + Math.floor(Math.log(1 - random()) / Math.log(1 - 1 / (on ? BURST.samples : lull)));
    if (on) bursts.fill(1, at, end);
    at = end;
  }
  return bursts;
}

/** The two halves of one draw add up to a triangular variable, which is bell-shaped and costs little. */
function addNoise(rates: Float32Array, random: Random): void {
  for (let at = 0; at < rates.length; at++) {
    const draw = random();
    const fine = draw * 2 ** 24;
    rates[at] += NOISE * Math.sqrt(6) * (draw + (fine - Math.floor(fine)) - 1);
  }
}

/** Scales each minute to a level that moves evenly between the points of a random walk, whose mean is `rateMbps`. */
function followDrift(rates: Float32Array, rateMbps: number, random: Random): void {
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const deviation = DRIFT.step / Math.sqrt(1 - DRIFT.memory ** 2);
  const levelOf = (walk: number): number => rateMbps * Math.exp(walk - deviation ** 2 / 2);
  let walk = deviation * normal();
  for (let first = 0; first < rates.length; first += SAMPLES) {
    const from = levelOf(walk);
    walk = DRIFT.memory * walk + DRIFT.step * normal();
    const slope = (levelOf(walk) - from) / SAMPLES;
    let sum = 0;
    for (let at = 0; at < SAMPLES; at++) sum += rates[first + at];
    for (let at = 0; at < SAMPLES; at++) rates[first + at] *= ((from + slope * at) * SAMPLES) / sum;
  }
}
