import type { LpSolver } from '@pathloom/lp-core';
import { InputError } from '@pathloom/routing-model';
import type { FlowStage } from './goal.js';

/** Where a solve stands after one round. The optimum of the stage lies between `lowerBound` and `upperBound`. */
export interface FlowProgress {
  stage: FlowStage;
  /** Counted from 1, over all stages. */
  round: number;
  lowerBound: number;
  /** The objective of the best routing so far; Infinity until one meets the stage's limits. */
  upperBound: number;
}

/** Settings that every solve takes. */
export interface RunOptions {
  /**
   * The back end for every linear program. By default a simplex method made for these programs solves them, several
   * times faster, and HiGHS is loaded only if that cannot prove its answer.
   */
  solver?: LpSolver;
  /** When it passes, the best routing so far is returned with the status `time-limit`. */
  timeLimitSeconds?: number;
  /** When it fires, the best routing so far is returned with the status `aborted`. */
  signal?: AbortSignal;
  onProgress?: (progress: FlowProgress) => void;
}

/** Why a solve ended early. */
export type StopReason = 'time-limit' | 'aborted';

/** How long to work before letting the event loop deliver an abort. */
const PATIENCE_MS = 50;

/** The clock, signal and solver that the stages of one solve share. */
export class Run {
  stopped: StopReason | undefined;
  private readonly deadline: number;
  private lastPause = performance.now();
  private round = 0;

  constructor(private readonly options: RunOptions) {
    const { timeLimitSeconds = Infinity } = options;
    if (!(timeLimitSeconds >= 0)) {
      throw new InputError({ problem: `the time limit is ${timeLimitSeconds}`, advice: 'Give seconds, 0 or more.' });
    }
    this.deadline = this.lastPause + 1000 * timeLimitSeconds;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  get solver(): LpSolver | undefined {
    return this.options.solver;
  }

  /** Whether another round may start. */
  async mayContinue(): Promise<boolean> {
    const { signal } = this.options;
    if (signal && performance.now() - this.lastPause > PATIENCE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    if (signal?.aborted) this.stopped ??= 'aborted';
    if (this.secondsLeft === 0) this.stopped ??= 'time-limit';
    return this.stopped === undefined;
  }

  report(stage: FlowStage, lowerBound: number, upperBound: number): void {
    this.options.onProgress?.({ stage, round: ++this.round, lowerBound: Math.min(lowerBound, upperBound), upperBound });
  }
}
