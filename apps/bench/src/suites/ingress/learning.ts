import { IngressEvaluator, planAdvertisement, type PlannerOptions, simulateRoutes } from '@pathloom/sculptor';
import { means } from '../../ingress/means.js';
import { generate, ingressInputs } from '../../ingress/sizes.js';
import type { Figures, Part } from '../../part.js';

const VARIANTS: Record<string, Partial<PlannerOptions>> = {
  defaultGapMs: {},
  noExplorationGapMs: { exploration: 'none' },
  gradientDescentGapMs: { search: 'gradient' },
};

export default {
  title: 'latency above one-per-peering with few prefixes: what exploration and the choice of search gain',
  async measure(settings) {
    const rows: Figures[] = [];
    for (const input of ingressInputs(settings, 5)) {
      const { deployment, preferences } = generate(input);
      const [measure, evaluator] = [
        simulateRoutes(deployment, preferences),
        new IngressEvaluator(deployment, preferences),
      ];
      const row: Figures = { input: input.name, prefixes: input.fewPrefixes };
      for (const [name, variant] of Object.entries(VARIANTS)) {
        const plan = await planAdvertisement(deployment, measure, {
          ...variant,
          prefixes: input.fewPrefixes,
          seed: input.seed,
        });
        const { allocation, referenceLatencyMs } = await evaluator.evaluate(plan.advertisement, { parts: [] });
        row[name] = allocation.meanLatencyMs - referenceLatencyMs;
      }
      rows.push(row);
    }
    return { rows, summary: means(rows), faults: [] };
  },
} satisfies Part;
