import { loadHighs } from '@pathloom/lp-core';
import { ADVERTISEMENT_STRATEGIES, allocate, simulateRoutes } from '@pathloom/sculptor';
import { generate, ingressInputs } from '../../ingress/sizes.js';
import type { Part } from '../../part.js';
import { medianOf, timed } from '../../timing.js';

export default {
  title: 'one allocation over the routes of unicast: the flow solver beside the LP on HiGHS',
  async measure(settings) {
    const solver = await loadHighs();
    const [rows, faults] = [[], []] as [Record<string, string | number>[], string[]];
    for (const input of ingressInputs(settings, 1)) {
      const { deployment, preferences } = generate(input);
      const measure = simulateRoutes(deployment, preferences);
      const seen = measure((await ADVERTISEMENT_STRATEGIES.unicast(deployment, measure, input)).advertisement);
      const flow = await medianOf(settings.repeats, () => timed(() => Promise.resolve(allocate(deployment, seen))));
      const lp = await medianOf(settings.baselineRepeats, () =>
        timed(() => Promise.resolve(allocate(deployment, seen, { solver }))),
      );
      const [ours, theirs] = [flow.result.meanLatencyMs, lp.result.meanLatencyMs];
      if (!(Math.abs(ours - theirs) <= 1e-6 * theirs))
        faults.push(`${input.name}: ${ours} ms, but the LP has ${theirs} ms`);
      rows.push({
        input: input.name,
        flowSeconds: flow.seconds,
        lpSeconds: lp.seconds,
        speedup: lp.seconds / flow.seconds,
      });
    }
    return { rows, faults };
  },
} satisfies Part;
