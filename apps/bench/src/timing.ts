import { median } from './statistics.js';

/** A result and the wall-clock time that it took. */
export interface Timed<Result> {
  result: Result;
  seconds: number;
}

export async function timed<Result>(work: () => Promise<Result>): Promise<Timed<Result>> {
  const start = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** Takes a timing `repeats` times in turn, and returns the last result with the median time. */
export async function medianOf<Result>(repeats: number, take: () => Promise<Timed<Result>>): Promise<Timed<Result>> {
  const times: number[] = [];
  for (;;) {
    const { result, seconds } = await take();
    if (times.push(seconds) >= repeats) return { result, seconds: median(times) };
  }
}
