import { sweep } from './sweep.js';
import type { Executor, Job, MapOptions, Task } from './task.js';

/** How long to work before letting the event loop deliver a signal or a timer. */
const PATIENCE_MS = 50;

/** Runs jobs one after another, in the caller's thread. */
export const inProcess: Executor = {
  map<Shared, Input, Output>(
    task: Task<Shared, Input, Output>,
    shared: Shared,
    inputs: readonly Input[],
    options: MapOptions = {},
  ): Promise<(Output | undefined)[]> {
    let job: Job<Input, Output> | undefined;
    let lastPause = performance.now();
    const run = async (input: Input, signal: AbortSignal): Promise<Output> => {
      if (performance.now() - lastPause > PATIENCE_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = performance.now();
        signal.throwIfAborted();
      }
      job ??= await task.open(shared);
      return job(input, signal);
    };
    return sweep(inputs, 1, run, options);
  },
};
