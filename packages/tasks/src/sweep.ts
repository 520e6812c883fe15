import type { MapOptions } from './task.js';

/** The longest delay that timers take. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Hands out inputs in order to `lanes` loops that each wait for one job at a time, and collects the outputs. */
export async function sweep<Input, Output>(
  inputs: readonly Input[],
  lanes: number,
  run: (input: Input, signal: AbortSignal) => Promise<Output>,
  { signal, timeLimitSeconds = Infinity, onProgress }: MapOptions,
): Promise<(Output | undefined)[]> {
  const outputs = inputs.map((): Output | undefined => undefined);
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const ended = (): boolean => ending.signal.aborted;
  const limitMs = 1000 * timeLimitSeconds;
  const timer = limitMs < LONGEST_TIMER_MS ? setTimeout(end, limitMs) : undefined;
  signal?.addEventListener('abort', end);
  if (signal?.aborted || limitMs <= 0) end();

  let [next, done] = [0, 0];
  const lane = async (): Promise<void> => {
    while (next < inputs.length && !ended()) {
      const index = next++;
      try {
        const output = await run(inputs[index], ending.signal);
        // A job that heeds the signal returns something unfinished.
        if (ended()) return;
        outputs[index] = output;
        onProgress?.({ done: ++done, total: inputs.length });
      } catch (error) {
        if (ended()) return;
        end();
        throw error;
      }
    }
  };
  try {
    await Promise.all(Array.from({ length: lanes }, lane));
    return outputs;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', end);
  }
}
