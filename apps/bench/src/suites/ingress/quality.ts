import { compareStrategies, type StrategyRun } from '@pathloom/sculptor';
import { means } from '../../ingress/means.js';
import { generate, ingressInputs } from '../../ingress/sizes.js';
import type { Figures, Part } from '../../part.js';

export default {
  title: 'latency above one-per-peering, and room for surges, with 30% spare capacity',
  async measure(settings) {
    const rows: Figures[] = [];
    for (const input of ingressInputs(settings, 5)) {
      const { deployment, preferences } = generate(input);
      const { runs } = await compareStrategies(deployment, preferences, {
        prefixes: input.prefixes,
        seed: input.seed,
        parts: ['surges'],
      });
      const each = (figure: string, of: (run: StrategyRun) => number | undefined): Figures =>
        Object.fromEntries(runs.map((run) => [`${run.strategy}.${figure}`, of(run) ?? null]));
      rows.push({
        input: input.name,
        ...each('gapMs', ({ evaluation }) => evaluation.allocation.meanLatencyMs - evaluation.referenceLatencyMs),
        ...each('flashCrowd', ({ evaluation }) => evaluation.flashCrowd?.multiplier),
        ...each('diurnal', ({ evaluation }) => evaluation.diurnalMultiplier),
      });
    }
    return { rows, summary: means(rows), faults: [] };
  },
} satisfies Part;
