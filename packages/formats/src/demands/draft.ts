import type { Demand } from '@pathloom/routing-model';

/** Demands as their file gives them, and the line of each. */
export interface DemandDraft {
  demands: Demand[];
  lines: number[];
  /** Whether they are one sample of a file with times. */
  sampled?: boolean;
}
