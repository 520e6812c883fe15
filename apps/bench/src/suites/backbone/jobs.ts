import { isDeepStrictEqual } from 'node:util';
import { analyzeFailures, scaleToLoad } from '@pathloom/ldr';
import { chooseInputs, LOAD, loadInput } from '../../backbone/inputs.js';
import { onThreads } from '../../backbone/on-threads.js';
import type { Figures, Part } from '../../part.js';

export default {
  title: 'a long sweep, of every link and node failure, on one thread and on two',
  async measure(settings) {
    const [rows, faults] = [[], []] as [Figures[], string[]];
    for (const name of chooseInputs(settings, ['Cogentco'], ['example'])) {
      const { network, demands: given } = await loadInput(name);
      const { demands } = await scaleToLoad(network, given, LOAD);
      const one = await onThreads(1, (executor) => analyzeFailures(network, demands, { executor }));
      const two = await onThreads(2, (executor) => analyzeFailures(network, demands, { executor }));
      if (!isDeepStrictEqual(one.result.failures, two.result.failures)) faults.push(`${name}: the two outputs differ`);
      const solves = one.result.failures.length;
      rows.push({
        input: name,
        solves,
        oneJobSeconds: one.seconds,
        twoJobsSeconds: two.seconds,
        speedup: one.seconds / two.seconds,
      });
    }
    return { rows, faults };
  },
} satisfies Part;
