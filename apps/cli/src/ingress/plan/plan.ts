import { INGRESS_PLAN } from '@pathloom/formats';
import { allocate, drawPreferences, planAdvertisement, provisionCapacities, simulateRoutes } from '@pathloom/sculptor';
import { checkDestinations } from '../../output/destination.js';
import { writeJsonFile } from '../../output/json-file.js';
import { print } from '../../output/print.js';
import { milliseconds } from '../../output/text.js';
import { openDeployment } from '../open.js';
import type { PlanFlags } from './command.js';

export async function plan(dir: string, flags: PlanFlags): Promise<void> {
  checkDestinations([flags.out], []);
  const { prefixes, seed } = flags;
  const read = await openDeployment(dir, flags);
  const measure = simulateRoutes(read.deployment, read.preferences ?? drawPreferences(read.deployment, { seed }));
  const [anycast] = measure([read.deployment.ingresses.map(({ id }) => id)]).routes;
  const deployment = provisionCapacities(read.deployment, anycast);
  const { advertisement } = await planAdvertisement(deployment, measure, { prefixes, seed });
  const { meanLatencyMs, steering } = allocate(deployment, measure(advertisement));
  if (flags.out !== undefined) await writeJsonFile(flags.out, INGRESS_PLAN, { meanLatencyMs, advertisement, steering });
  print(flags, { meanLatencyMs, advertisement }, () => [`Mean latency is ${milliseconds(meanLatencyMs)}.`]);
}
