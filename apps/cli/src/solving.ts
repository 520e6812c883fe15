import type { FlowProgress, RunOptions } from '@pathloom/flow-solver';
import type { LpSolver } from '@pathloom/lp-core';
import type { SolveFlags } from './flags/solving.js';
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
  ) {
    this.deadline = performance.now() + 1000 * timeLimitSeconds;
  }

  static async start({ solver, timeLimit }: SolveFlags): Promise<Solving> {
    return new Solving(await loadSolver(solver), timeLimit);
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
}

export async function loadSolver(name: SolveFlags['solver']): Promise<LpSolver | undefined> {
  if (name === 'glpk') return (await import('@pathloom/lp-core/glpk')).loadGlpk();
  return name === 'highs' ? (await import('@pathloom/lp-core')).loadHighs() : undefined;
}
