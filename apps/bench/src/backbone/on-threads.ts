import type { Executor } from '@pathloom/tasks';
import { createThreadExecutor } from '@pathloom/tasks/threads';
import { type Timed, timed } from '../timing.js';

/** Times work on new threads, their start included. */
export function onThreads<Result>(jobs: number, work: (executor: Executor) => Promise<Result>): Promise<Timed<Result>> {
  return timed(async () => {
    const executor = createThreadExecutor({ worker: new URL('worker.js', import.meta.url), jobs });
    try {
      return await work(executor);
    } finally {
      await executor.close();
    }
  });
}
