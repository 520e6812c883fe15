import { availableParallelism } from 'node:os';
import type { FlowProgress, RunOptions } from '@pathloom/flow-solver';
import type { LpSolver } from '@pathloom/lp-core';
import type { SweepOptions } from '@pathloom/ldr';
import type { SolveFlags } from './flags/solving.js';
import { loadSolver } from './load-solver.js';
import { ProgressBar } from './output/progress.js';

/** A solve closes its gap by about the same factor each round, and ends after this many powers of ten. */
const DIGITS = 8;

/** The solver, time limit and Ctrl-C that all the steps of one command share. */
export class Solving {
  private readonly interrupt = new AbortController();
  private readonly deadline: number;

  private constructor(
    private readonly solver: LpSolver | undefined,
    timeLimitSeconds = Infinity,
    private readonly jobs = availableParallelism(),
  ) {
    this.deadline = performance.now() + 1000 * timeLimitSeconds;
  }

  static async start({ solver, timeLimit, jobs }: SolveFlags): Promise<Solving> {
    return new Solving(solver && (await loadSolver(solver)), timeLimit, jobs);
  }

  /** Runs one step under a progress bar. The first Ctrl-C asks it to stop, and a second ends the process. */
  async step<Result>(label: string, work: (options: RunOptions, bar: ProgressBar) => Promise<Result>): Promise<Result> {
    const bar = new ProgressBar(label);
    const stop = (): void => this.interrupt.abort();
    const onProgress = ({ lowerBound, upperBound }: FlowProgress): void =>
      bar.update(upperBound > 0 ? (-0.9 * Math.log10(Math.max(1 - lowerBound / upperBound, 1e-8))) / DIGITS : 0);
    const timeLimitSeconds = Math.max(0, (this.deadline - performance.now()) / 1000);
    if (!this.interrupt.signal.aborted) process.once('SIGINT', stop);
    try {
      return await work({ solver: this.solver, signal: this.interrupt.signal, timeLimitSeconds, onProgress }, bar);
    } finally {
      process.off('SIGINT', stop);
      bar.clear();
    }
  }

  /** Runs a step that is made of many jobs, on as many threads as `--jobs` allows. */
  async sweep<Result>(label: string, work: (options: SweepOptions) => Promise<Result>): Promise<Result> {
    const threads = this.jobs > 1 ? await import('@pathloom/tasks/threads') : undefined;
    const executor = threads?.createThreadExecutor({ worker: new URL('worker.js', import.meta.url), jobs: this.jobs });
    try {
      return await this.step(label, (options, bar) =>
        work({ ...options, executor, onProgress: ({ done, total }) => bar.update(done / total) }),
      );
    } finally {
      await executor?.close();
    }
  }
}
