import { routeLeastDelay, scaleToLoad } from '@pathloom/ldr';
import { evaluateRouting } from '@pathloom/routing-model';
import { disagreements } from '../../agreement.js';
import { measureBaselines, nativeLp } from '../../backbone/baselines.js';
import { chooseInputs, LOAD, loadInput } from '../../backbone/inputs.js';
import { resultFaults } from '../../backbone/result-faults.js';
import type { Part } from '../../part.js';
import { geometricMean } from '../../statistics.js';
import { medianOf, timed } from '../../timing.js';

const WARM_UP_RUNS = 10;

export default {
  title: 'routeLeastDelay from scratch, paths included, beside the solve alone of the link-based LP',
  async measure(settings) {
    const rows = [];
    const faults = [];
    for (const name of chooseInputs(settings, ['TataNld', 'GtsCe', 'Cogentco'], ['example', 'generated-100'])) {
      const input = await loadInput(name);
      const { network } = input;
      const { demands } = await scaleToLoad(network, input.demands, LOAD);
      for (let run = 0; run < WARM_UP_RUNS; run++) await routeLeastDelay(network, demands);
      const { result, seconds } = await medianOf(settings.repeats, () =>
        timed(() => routeLeastDelay(network, demands)),
      );
      const { nativeSeconds, lpCoreSeconds, answers } = await measureBaselines(
        input,
        demands,
        settings.baselineRepeats,
      );

      const metrics = evaluateRouting(network, result);
      faults.push(
        ...resultFaults(input, demands, result, metrics),
        ...disagreements(`${name}: the mean delay`, metrics.meanDelayMs, answers),
      );
      rows.push({
        input: name,
        nodes: network.order,
        demands: demands.length,
        meanDelayMs: metrics.meanDelayMs,
        pathloomSeconds: seconds,
        nativeLpSeconds: nativeSeconds,
        lpCoreLpSeconds: lpCoreSeconds,
        speedupOverNativeLp: nativeSeconds === null ? null : nativeSeconds / seconds,
        speedupOverLpCoreLp: lpCoreSeconds / seconds,
      });
    }
    const summary = {
      geometricMeanOverNativeLp: geometricMean(rows.map((row) => row.speedupOverNativeLp)),
      geometricMeanOverLpCoreLp: geometricMean(rows.map((row) => row.speedupOverLpCoreLp)),
    };
    return { rows, summary, notes: [nativeLp.description], faults };
  },
} satisfies Part;
