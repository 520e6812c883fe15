import { compareStrategies } from '@pathloom/sculptor';
import { means } from '../../ingress/means.js';
import { generate, ingressInputs } from '../../ingress/sizes.js';
import type { Figures, Part } from '../../part.js';

export default {
  title: 'overload and latency under every link and site failure, beside PAINTER, with 10% spare capacity',
  async measure(settings) {
    const rows: Figures[] = [];
    for (const input of ingressInputs(settings, 5)) {
      const { deployment, preferences } = generate(input, 0.1);
      const { prefixes, seed } = input;
      const { runs } = await compareStrategies(deployment, preferences, {
        prefixes,
        seed,
        strategies: ['sculptor', 'painter'],
        parts: ['failures'],
      });
      const row: Figures = { input: input.name };
      for (const { strategy, evaluation } of runs) {
        for (const kind of ['linkFailures', 'siteFailures'] as const) {
          row[`${strategy}.${kind}.overloaded`] = evaluation[kind]?.overloadedFraction ?? null;
          row[`${strategy}.${kind}.gapMs`] = evaluation[kind]?.latencyGapMs ?? null;
        }
      }
      rows.push(row);
    }
    return { rows, summary: means(rows), faults: [] };
  },
} satisfies Part;
