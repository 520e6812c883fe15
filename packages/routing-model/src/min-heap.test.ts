import { seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MinHeap } from './min-heap.js';

it('always pops the least key, and among equal keys the least rank', () => {
  const entry = fc.record({ key: fc.constantFrom(-1, 0, 0.5, 2, 7, Infinity), rank: fc.nat(3) });
  // A null step is a pop.
  const steps = fc.array(fc.option(entry, { freq: 3 }), { maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(steps, (steps) => {
      const heap = new MinHeap();
      const waiting = [];
      [...steps, ...steps.map(() => null)].forEach((step, item) => {
        if (step) {
          heap.push(item, step.key, step.rank);
          waiting.push(step);
        } else if (waiting.length > 0) {
          waiting.sort((a, b) => a.key - b.key || a.rank - b.rank);
          expect(steps[heap.pop()]).toEqual(waiting.shift());
        }
        expect(heap.size).toBe(waiting.length);
      });
    }),
    seededRuns(60),
  );
});
