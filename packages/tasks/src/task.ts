/** Does one job. In the caller's own process it also gets the signal that stops the sweep. */
export type Job<Input, Output> = (input: Input, signal?: AbortSignal) => Output | Promise<Output>;

/**
 * A kind of work. What is shared, each input and each output must be plain data that survives JSON. An output may
 * depend only on those two, so that it is the same wherever the job runs.
 */
export interface Task<Shared = never, Input = never, Output = unknown> {
  /** How a worker finds the task. */
  name: string;
  /** Runs once in each worker that takes part in a sweep. */
  open(shared: Shared): Job<Input, Output> | Promise<Job<Input, Output>>;
}

/** How far a sweep has come. */
export interface SweepProgress {
  done: number;
  total: number;
}

/** Settings for one sweep. */
export interface MapOptions {
  /** When it fires or the time passes, the sweep ends with the outputs that it has. */
  signal?: AbortSignal;
  timeLimitSeconds?: number;
  onProgress?: (progress: SweepProgress) => void;
}

/** A place to run jobs. */
export interface Executor {
  /** The outputs in the order of the inputs, with undefined for each job that was stopped. The first error rejects. */
  map<Shared, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    options?: MapOptions,
  ): Promise<(Output | undefined)[]>;
}
