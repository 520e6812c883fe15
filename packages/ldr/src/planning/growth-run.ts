import { inProcess, type Task } from '@pathloom/tasks';
import type { SweepOptions } from '../sweep.js';

/** Progress is counted in this many parts for each link. */
const PARTS = 100;
/** Estimates are quick, so one job takes this many. */
const CHUNK = 256;

/** The executor, deadline and progress that all the sweeps of one plan share. */
export class GrowthRun {
  stopped?: 'time-limit' | 'aborted';
  /** How many links the plan holds so far. */
  linksDone = 0;
  private readonly deadline: number;
  private partsDone = 0;

  constructor(
    private readonly options: SweepOptions,
    private readonly links: number,
  ) {
    this.deadline = performance.now() + 1000 * (options.timeLimitSeconds ?? Infinity);
  }

  /** Runs a sweep that takes the current step from one share of its work to another. */
  async map<Shared, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    [from, to]: readonly [number, number],
  ): Promise<(Output | undefined)[]> {
    const { executor = inProcess, signal } = this.options;
    const outputs = await executor.map(task, shared, inputs, {
      signal,
      timeLimitSeconds: Math.max(0, (this.deadline - performance.now()) / 1000),
      onProgress: ({ done, total }) => this.report(from + ((to - from) * done) / total),
    });
    if (outputs.includes(undefined)) this.stopped = signal?.aborted ? 'aborted' : 'time-limit';
    return outputs;
  }

  /** Pairs each item with its estimate, highest first. Items that the sweep did not reach are left out. */
  async rank<Shared, Item>(
    task: Task<Shared, Item[], number[]>,
    shared: Shared,
    items: readonly Item[],
    span: readonly [number, number],
  ): Promise<{ item: Item; estimate: number }[]> {
    const chunks = Array.from({ length: Math.ceil(items.length / CHUNK) }, (_, at) =>
      items.slice(at * CHUNK, (at + 1) * CHUNK),
    );
    const outputs = await this.map(task, shared, chunks, span);
    return outputs
      .flatMap((estimates = [], chunk) => estimates.map((estimate, at) => ({ item: chunks[chunk][at], estimate })))
      .sort((a, b) => b.estimate - a.estimate);
  }

  /** Tells the caller that this share of the current step is done. */
  report(share: number): void {
    const total = PARTS * this.links;
    const done = Math.min(total, Math.floor(PARTS * (this.linksDone + share)));
    if (done > this.partsDone) this.options.onProgress?.({ done: (this.partsDone = done), total });
  }
}
