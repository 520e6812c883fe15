/** How the network does after a fault. */
export interface FailureState {
  /** Weighted by rate, over the traffic that still has a path. */
  meanDelayMs: number;
  /** How much that is above the mean of the same traffic before the fault. */
  addedDelayMs: number;
  /** Of full capacity. */
  maxUtilization: number;
  overloadedLinks: number;
  /** The load above capacity, summed over the links. */
  excessMbps: number;
}

/** Traffic that a fault leaves with a path: its rate, and its rate times delay before the fault. */
export interface Survivors {
  rateMbps: number;
  earlierRateDelay: number;
}

/** Room for a solver's rounding, as in `evaluateRouting`. */
const TOLERANCE = 1e-6;

export function measureState(
  { capacityMbps, delayMs }: { capacityMbps: Float64Array; delayMs: Float64Array },
  loads: Float64Array,
  { rateMbps, earlierRateDelay }: Survivors,
): FailureState {
  const state = { meanDelayMs: 0, addedDelayMs: 0, maxUtilization: 0, overloadedLinks: 0, excessMbps: 0 };
  if (!(rateMbps > 0)) return state;
  loads.forEach((load, link) => {
    if (capacityMbps[link] === 0) return;
    state.meanDelayMs += (load * delayMs[link]) / rateMbps;
    state.maxUtilization = Math.max(state.maxUtilization, load / capacityMbps[link]);
    if (load <= capacityMbps[link] * (1 + TOLERANCE)) return;
    state.overloadedLinks++;
    state.excessMbps += load - capacityMbps[link];
  });
  const added = state.meanDelayMs - earlierRateDelay / rateMbps;
  state.addedDelayMs = Math.abs(added) < 1e-9 * state.meanDelayMs ? 0 : added;
  return state;
}
