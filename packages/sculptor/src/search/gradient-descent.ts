import type { Landscape } from './landscape.js';
import { ANNOUNCEMENT_COST, type SearchBrief } from './search.js';

const [THRESHOLD, SLOPE, MOMENTUM] = [0.5, 5, 0.3];
/** The share of ingresses whose gradients a step samples, and how many of the steepest it follows besides. */
const [SAMPLED, TRACKED] = [0.2, 0.05];
const STEPS_PER_SWEEP = 2;
/** The learning rate is set so that the steepest entries move about this far in a step. */
const STRIDE = 0.12;

/**
 * Nesterov's descent on a confidence from 0 to 1 for each announcement, which is made while that is above a half. The
 * objective is interpolated between off and on by a sigmoid, so its gradient is their difference times the sigmoid's.
 */
export function* gradientDescent(landscape: Landscape, brief: SearchBrief): Generator<void> {
  const { ingresses, firstFree, sweeps, random } = brief;
  const { advertised, prefixCount } = landscape;
  const confidence = Float64Array.from(advertised, (on) => THRESHOLD + (on ? 1 : -1) * 0.1 * (0.2 + random()));
  const velocity = new Float64Array(advertised.length);
  const differences = new Float64Array(prefixCount);
  const steepness = new Float64Array(advertised.length / prefixCount);
  let best = { value: landscape.value, advertised: advertised.slice() };

  const descend = (ingress: number, stride: number): void => {
    const row = ingress * prefixCount;
    landscape.additions(ingress, differences);
    for (let prefix = firstFree; prefix < prefixCount; prefix++) {
      if (advertised[row + prefix]) differences[prefix] = worth(landscape, ingress, prefix);
    }
    const gradients = differences.map((difference, prefix) => {
      const ahead = confidence[row + prefix] + MOMENTUM * velocity[row + prefix];
      const sigmoid = 1 / (1 + Math.exp(-SLOPE * (ahead - THRESHOLD)));
      return prefix < firstFree ? 0 : (difference + ANNOUNCEMENT_COST) * SLOPE * sigmoid * (1 - sigmoid);
    });
    // Only a gradient that points toward the threshold can change anything.
    const pull = gradients.reduce(
      (most, gradient, prefix) => Math.max(most, advertised[row + prefix] ? gradient : -gradient),
      0,
    );
    steepness[ingress] = pull;
    let [crossing, furthest] = [-1, 0];
    for (let prefix = firstFree; prefix < prefixCount && pull > 0; prefix++) {
      const at = row + prefix;
      velocity[at] = MOMENTUM * velocity[at] - stride * Math.max(-1, Math.min(1, gradients[prefix] / pull));
      confidence[at] = Math.max(THRESHOLD - 0.2, Math.min(THRESHOLD + 0.2, confidence[at] + velocity[at]));
      const past = (confidence[at] - THRESHOLD) * (advertised[at] ? -1 : 1);
      const urge = past > 0 ? gradients[prefix] * (advertised[at] ? 1 : -1) : 0;
      if (urge > furthest) [crossing, furthest] = [prefix, urge];
    }
    // The prefixes of one ingress stand in for one another, so only the steepest crosses in a step.
    if (crossing >= 0) flip(landscape, ingress, crossing);
  };

  for (let step = 0; step < sweeps * STEPS_PER_SWEEP; step++) {
    const steepest = new Set(
      [...ingresses].sort((a, b) => steepness[b] - steepness[a]).slice(0, Math.ceil(TRACKED * ingresses.length)),
    );
    const share = Math.max(SAMPLED, 20 / ingresses.length);
    const stride = STRIDE / (1 + step / (sweeps * STEPS_PER_SWEEP));
    for (const ingress of ingresses) if (steepest.has(ingress) || random() < share) descend(ingress, stride);
    if (landscape.value <= best.value) best = { value: landscape.value, advertised: advertised.slice() };
    yield;
  }
  best.advertised.forEach(
    (on, at) => on !== advertised[at] && flip(landscape, Math.floor(at / prefixCount), at % prefixCount),
  );
}

/** What an announcement that is being made adds to the value. */
function worth(landscape: Landscape, ingress: number, prefix: number): number {
  landscape.withdraw(ingress, prefix);
  const without = landscape.value;
  landscape.advertise(ingress, prefix);
  return landscape.value - without;
}

function flip(landscape: Landscape, ingress: number, prefix: number): void {
  if (landscape.advertised[ingress * landscape.prefixCount + prefix]) landscape.withdraw(ingress, prefix);
  else landscape.advertise(ingress, prefix);
}
