import { afterAll, describe, expect, it } from 'vitest';
import { powers } from '../test/worker.js';
import { inProcess } from './index.js';
import { createThreadExecutor } from './threads.js';

const worker = new URL('../test/worker.js', import.meta.url);
const threads = createThreadExecutor({ worker, jobs: 3 });
afterAll(() => threads.close());
const numbers = Array.from({ length: 12 }, (_, at) => at);

describe.each([
  ['in process', inProcess, 1],
  ['on threads', threads, 3],
])('%s', (_, executor, workers) => {
  it('keeps the order, counts progress and opens the task once in each worker', async () => {
    const seen = [];
    const outputs = await executor.map(powers, { exponent: 2 }, numbers, { onProgress: ({ done }) => seen.push(done) });
    expect(outputs.map(({ value }) => value)).toEqual(numbers.map((n) => n * n));
    expect(seen).toEqual(numbers.map((n) => n + 1));
    expect(new Set(outputs.map(({ opening }) => opening)).size).toBeLessThanOrEqual(workers);
  });

  it('keeps two sweeps at once apart', async () => {
    const both = await Promise.all([1, 3].map((exponent) => executor.map(powers, { exponent }, numbers)));
    expect(both.map((outputs) => outputs.at(-1).value)).toEqual([11, 1331]);
  });

  it('rejects with the name and fields of the first error', async () => {
    const failure = { name: 'InputError', message: 'negative', line: 7 };
    await expect(executor.map(powers, { exponent: 2 }, [1, -1, 2])).rejects.toMatchObject(failure);
  });

  it('returns what is done when it is stopped, and can be used again', async () => {
    const stop = new AbortController();
    const onProgress = ({ done }) => done === 2 && stop.abort();
    const outputs = await executor.map(powers, { exponent: 2 }, numbers, { signal: stop.signal, onProgress });
    expect(outputs.filter(Boolean)).toHaveLength(2);
    expect(await executor.map(powers, { exponent: 2 }, [3], { timeLimitSeconds: 0 })).toEqual([undefined]);
    expect(await executor.map(powers, { exponent: 2 }, [3])).toMatchObject([{ value: 9 }]);
  });
});

it('ends a thread that is stuck when the time is up', async () => {
  expect(await threads.map(powers, { exponent: 2 }, ['forever'], { timeLimitSeconds: 0.3 })).toEqual([undefined]);
});

it('names a task that the worker lacks', async () => {
  await expect(threads.map({ ...powers, name: 'roots' }, {}, [1])).rejects.toThrow('no task "roots"');
});
