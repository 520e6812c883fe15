// A program: plans and scores the input that its arguments name, in a process of its own so that the peak memory is its.
import { IngressEvaluator, planAdvertisement, simulateRoutes } from '@pathloom/sculptor';
import { timed } from '../timing.js';
import { generate, ingressInput } from './sizes.js';

const input = ingressInput(process.argv[2]);
const userGroups = input.userGroups * Number(process.argv[3]);
const { deployment, preferences } = generate({ ...input, userGroups });
const { prefixes, seed } = input;
const plan = await timed(() =>
  planAdvertisement(deployment, simulateRoutes(deployment, preferences), { prefixes, seed }),
);
const scored = await timed(() =>
  new IngressEvaluator(deployment, preferences).evaluate(plan.result.advertisement, { parts: ['failures'] }),
);
const row = {
  input: input.name,
  userGroups,
  planSeconds: plan.seconds,
  failureSeconds: scored.seconds,
  failures: scored.result.failures?.length ?? null,
  gapMs: scored.result.steady.latencyGapMs,
  peakMemoryMb: (process.resourceUsage().maxRSS * 1024) / 1e6,
};
console.log(JSON.stringify(row));
