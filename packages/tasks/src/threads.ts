import { availableParallelism } from 'node:os';
import { deserialize, serialize } from 'node:v8';
import { Piscina } from 'piscina';
import { sweep } from './sweep.js';
import type { Executor, Job, MapOptions, Task } from './task.js';

/** Settings for {@link createThreadExecutor}. */
export interface ThreadOptions {
  /** A module whose default export is `serveTasks([...])`. */
  worker: URL | string;
  /** How many threads may run at once. Default: one for each core. */
  jobs?: number;
}

/** An executor whose threads live until it is closed. */
export interface ThreadExecutor extends Executor {
  close(): Promise<void>;
}

interface Request {
  task: string;
  sweep: number;
  /** Serialised once, in memory that all threads see, so that sending it with each job costs nothing. */
  shared: Uint8Array;
  input: unknown;
}

/** A thread's copy of an error would lose its name and fields, so they travel beside it. */
type Reply = { output: unknown } | { error: Error; fields: object };

/** Runs jobs on worker threads, which start when first needed. */
export function createThreadExecutor({ worker, jobs = availableParallelism() }: ThreadOptions): ThreadExecutor {
  if (!Number.isInteger(jobs) || jobs < 1) throw new RangeError(`jobs is ${jobs}. Give a whole number, 1 or more.`);
  const pool = new Piscina<Request, Reply>({
    filename: String(worker),
    minThreads: 0,
    maxThreads: jobs,
    idleTimeout: 60_000,
    // A job's short-lived objects are then collected before they are ever copied.
    resourceLimits: { maxYoungGenerationSizeMb: 192 },
  });
  let sweeps = 0;
  return {
    map<Shared, Input, Output>(
      task: Task<Shared, Input, Output>,
      shared: Shared,
      inputs: readonly Input[],
      options: MapOptions = {},
    ): Promise<(Output | undefined)[]> {
      const bytes = serialize(shared);
      const request = { task: task.name, sweep: ++sweeps, shared: new Uint8Array(new SharedArrayBuffer(bytes.length)) };
      request.shared.set(bytes);
      const run = async (input: Input, signal: AbortSignal): Promise<Output> => {
        // A signal of its own for each job keeps many lanes from piling listeners on one.
        const reply = await pool.run({ ...request, input }, { signal: AbortSignal.any([signal]) });
        if ('error' in reply) throw Object.assign(reply.error, reply.fields);
        return reply.output as Output;
      };
      return sweep(inputs, Math.min(jobs, inputs.length), run, options);
    },
    close: () => pool.destroy(),
  };
}

/** Makes the default export of a worker module, from the tasks that it can run. */
export function serveTasks(tasks: readonly Task[]): (request: never) => Promise<unknown> {
  let opened: { sweep: number; job: Job<never, unknown> } | undefined;
  return async ({ task: name, sweep: number, shared, input }: Request): Promise<Reply> => {
    try {
      if (opened?.sweep !== number) {
        const task = tasks.find((candidate) => candidate.name === name);
        if (!task) throw new Error(`The worker has no task "${name}". Add it to serveTasks.`);
        opened = { sweep: number, job: await task.open(deserialize(shared) as never) };
      }
      return { output: await opened.job(input as never) };
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      return { error, fields: Object.fromEntries([...Object.entries(error), ['name', error.name]]) };
    }
  };
}
