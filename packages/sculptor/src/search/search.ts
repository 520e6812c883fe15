import type { Random } from '@pathloom/routing-model';
import type { Landscape } from './landscape.js';

/** What a search may change, and how hard it is to try. */
export interface SearchBrief {
  ingresses: readonly number[];
  /** The prefixes before this one stay as they are. */
  firstFree: number;
  /** About how many times to visit each ingress. */
  sweeps: number;
  /** From 1, to roam widely, down to 0, to take only clear gains. */
  boldness: number;
  random: Random;
}

/** Improves the advertisement of a landscape in place, pausing after each sweep. */
export type Search = (landscape: Landscape, brief: SearchBrief) => Generator<void>;

/** An announcement must gain this much, in milliseconds of mean latency, to be worth its risk. */
export const ANNOUNCEMENT_COST = 2e-5;
