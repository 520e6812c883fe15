import { analyzeFailures, scaleToLoad } from '@pathloom/ldr';
import { linkLpLeastCost } from '@pathloom/oracles';
import { singleFailures, totalRateMbps } from '@pathloom/routing-model';
import { chooseInputs, LOAD, loadInput } from '../../backbone/inputs.js';
import { onThreads } from '../../backbone/on-threads.js';
import type { Figures, Part } from '../../part.js';

export default {
  title: 'every single-link failure re-optimised on two threads, beside the link-based LP for one of them',
  async measure(settings) {
    const [rows, faults] = [[], []] as [Figures[], string[]];
    for (const name of chooseInputs(settings, ['Cogentco'], ['example'])) {
      const { network, demands: given } = await loadInput(name);
      const { demands } = await scaleToLoad(network, given, LOAD);
      const failures = singleFailures(network, ['link']);
      const { result, seconds } = await onThreads(2, (executor) =>
        analyzeFailures(network, demands, { failures, executor }),
      );
      const worstGap = Math.max(...result.failures.map(({ after }) => after.optimalityGap ?? Infinity));
      if (!(worstGap <= 1e-6)) faults.push(`${name}: a failure has the gap ${worstGap}`);

      const checked = result.failures.find(
        ({ after, disconnectedMbps }) => after.status === 'optimal' && disconnectedMbps === 0,
      );
      for (const link of checked?.links ?? []) network.dropEdge(link);
      const lp = await linkLpLeastCost(network, demands);
      const expectedMs = lp.cost / totalRateMbps(result.routing.routes.map(({ demand }) => demand));
      if (checked && !(Math.abs(checked.after.meanDelayMs - expectedMs) <= 1e-5 * expectedMs)) {
        faults.push(
          `${name}: without ${checked.name} the delay is ${checked.after.meanDelayMs} ms, but the LP has ${expectedMs} ms`,
        );
      }
      const overloaded = result.failures.filter(({ after }) => after.status === 'overloaded').length;
      rows.push({
        input: name,
        failures: failures.length,
        overloaded,
        worstGap,
        seconds,
        lpSecondsForOne: lp.solveSeconds,
      });
    }
    return { rows, faults };
  },
} satisfies Part;
