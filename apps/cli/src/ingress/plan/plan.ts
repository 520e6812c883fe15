import { InputError } from '@pathloom/routing-model';
import { planAdvertisement, simulateRoutes } from '@pathloom/sculptor';
import { checkDestinations } from '../../output/destination.js';
import { Solving } from '../../solving.js';
import { openDeployment } from '../open.js';
import { openService, simulatedScenario } from '../scenario.js';
import { DEFAULT_SETTINGS, givenSettings, plannerOptions } from '../settings.js';
import { listTables } from '../tables.js';
import type { PlanFlags } from './flags.js';
import { deliverPlan } from './deliver.js';

export async function plan(dir: string, flags: PlanFlags): Promise<void> {
  const { state, next, out, report } = flags;
  checkDestinations([state, next, out, report], [...(await listTables(dir)), flags.seen, flags.failureWeights]);
  if (state !== undefined) return (await import('../loop/loop.js')).advanceLoop(dir, state, flags);
  const stray = (['next', 'seen', 'round', 'finish'] as const).find((name) => flags[name] !== undefined);
  if (stray) {
    throw new InputError({ problem: `--${stray} needs --state`, advice: 'Name a file to keep the measurements in.' });
  }

  const read = await openDeployment(dir, flags);
  const settings = { ...DEFAULT_SETTINGS, ...(await givenSettings(flags, read.deployment)) };
  const scenario = simulatedScenario(openService(dir, read, settings), read.preferences);
  const { deployment, preferences } = scenario;
  const options = plannerOptions(deployment, settings);
  const solving = await Solving.start(flags);
  const started = performance.now();
  const found = await solving.step('Planning', ({ signal, timeLimitSeconds }, bar) =>
    planAdvertisement(deployment, simulateRoutes(deployment, preferences), {
      ...options,
      signal,
      timeLimitSeconds,
      onProgress: ({ done, total }) => bar.update(done / total),
    }),
  );
  await deliverPlan(scenario, { ...found, seconds: (performance.now() - started) / 1000 }, solving, flags);
}
