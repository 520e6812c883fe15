import type { RunOptions, StopReason } from '@pathloom/flow-solver';
import { InputError } from '@pathloom/routing-model';

/** The settings that work of many solves passes on to each. */
export type BudgetOptions = Omit<RunOptions, 'onProgress'>;

/** One time limit and signal for many solves. */
export class Budget {
  private readonly deadline: number;

  constructor(private readonly given: BudgetOptions) {
    const { timeLimitSeconds = Infinity } = given;
    if (!(timeLimitSeconds >= 0)) {
      throw new InputError({ problem: `the time limit is ${timeLimitSeconds}`, advice: 'Give seconds, 0 or more.' });
    }
    this.deadline = performance.now() + 1000 * timeLimitSeconds;
  }

  /** For the next solve. */
  get options(): BudgetOptions {
    const { solver, signal } = this.given;
    return { solver, signal, timeLimitSeconds: Math.max(0, (this.deadline - performance.now()) / 1000) };
  }

  /** Why to stop, if at all. It lets the event loop deliver an abort, which short solves never do. */
  async stopReason(): Promise<StopReason | undefined> {
    const { signal } = this.given;
    if (signal) await new Promise((resume) => setTimeout(resume));
    if (signal?.aborted) return 'aborted';
    return performance.now() >= this.deadline ? 'time-limit' : undefined;
  }
}
