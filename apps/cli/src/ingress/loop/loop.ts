import { existsSync } from 'node:fs';
import {
  type LoopState,
  type PlanSettings,
  recallMeasurement,
  survivingAdvertisement,
  writeAdvertisement,
} from '@pathloom/formats';
import { writeFileAtomic } from '@pathloom/formats/node';
import { type Advertisement, InputError } from '@pathloom/routing-model';
import { type IngressPlan, IngressPlanner } from '@pathloom/sculptor';
import { print } from '../../output/print.js';
import { table, whole } from '../../output/text.js';
import { Solving } from '../../solving.js';
import type { PlanFlags } from '../plan/flags.js';
import { deliverPlan } from '../plan/deliver.js';
import { describeService, liveIngresses, openService, type Service } from '../scenario.js';
import { DEFAULT_SETTINGS, givenSettings, plannerOptions } from '../settings.js';
import { openWithoutPreferences } from '../tables.js';
import { countPrefixes, stopNotice } from '../wording.js';
import { measuredRoutes, measuredScenario, measuredService } from './measured.js';
import { takeSeen } from './seen.js';
import { checkAgreement, loadState, saveState } from './state-file.js';

type Proposal = Pick<IngressPlan, 'status' | 'advertisement'>;

/**
 * One turn of the operator's loop. A measurement is saved before the search, and a proposal before it is handed out,
 * so that wherever a turn is cut off, running it again completes it.
 */
export async function advanceLoop(dir: string, file: string, flags: PlanFlags): Promise<void> {
  const read = await openWithoutPreferences(dir, flags);
  let state = await openState(file, await givenSettings(flags, read.deployment), flags);
  const unsized = openService(dir, read, state.settings);
  if (flags.seen !== undefined) {
    const before = state;
    state = await takeSeen(unsized, state, flags.seen, flags);
    if (state !== before) await saveState(file, state);
  }

  const service = measuredService(unsized, state);
  const { deployment, settings } = service;
  const solving = await Solving.start(flags);
  const started = performance.now();
  const planner = new IngressPlanner(deployment, plannerOptions(deployment, settings));
  const [done, total] = [state.measurements.length, planner.remaining];
  if (flags.finish || done >= total) {
    const scenario = measuredScenario(service, file, state);
    await replay(planner, service, state, solving);
    const plan = planner.plan();
    const measured = measuredRoutes(scenario, state, plan.advertisement);
    const seconds = (performance.now() - started) / 1000;
    return deliverPlan(scenario, { status: 'complete', ...plan, measured, seconds }, solving, flags);
  }

  const { next } = flags;
  if (next === undefined) {
    const advice = 'Name a file for it with --next, or end the loop with --finish.';
    throw new InputError({ problem: `advertisement ${done + 1} of ${total} is still to be measured`, advice });
  }
  const { status, advertisement }: Proposal = state.pending
    ? { status: 'complete', advertisement: survivingAdvertisement(state.pending, deployment) }
    : await propose(await replay(planner, service, state, solving), service, solving);
  if (!state.pending) await saveState(file, { ...state, pending: advertisement });
  await writeFileAtomic(next, writeAdvertisement(advertisement));

  const progress = { round: done + 1, measurements: done, remaining: total - done };
  const result = { stage: 'measure', status, ...progress, next, advertisement, settings, warnings: service.warnings };
  print({ json: flags.json }, result, () => [
    describeService(service),
    '',
    ...table([
      ['Measurements recorded', whole(done)],
      ['Still to make', whole(total - done)],
    ]),
    '',
    ...stopNotice(status, 'this is the best advertisement that the search had found'),
    `Wrote advertisement ${done + 1} of ${total}, with ${countPrefixes(advertisement.length)}, to ${next}.`,
    'Announce it on test prefixes, and record where users come in as a CSV of user_group,prefix,ingress.',
    'Then run this command again with --seen and that file.',
  ]);
}

async function openState(file: string, given: PlanSettings, flags: PlanFlags): Promise<LoopState> {
  if (flags.round !== undefined && flags.seen === undefined) {
    throw new InputError({ problem: '--round needs --seen', advice: 'Give the measurement that it numbers.' });
  }
  if (existsSync(file)) {
    const state = await loadState(file);
    checkAgreement(file, state, given);
    return state;
  }
  if (flags.seen !== undefined || flags.finish) {
    const advice = 'Check the path, or start a loop with --prefixes and --next alone.';
    throw new InputError({ file, problem: 'there is no such state file', advice });
  }
  return { settings: { ...DEFAULT_SETTINGS, ...given }, pending: null, userGroups: [], measurements: [] };
}

/** Brings a new planner to where the last one was. */
function replay(
  planner: IngressPlanner,
  service: Service,
  state: LoopState,
  solving: Solving,
): Promise<IngressPlanner> {
  return solving.step('Learning', async (_, bar) => {
    for (const index of state.measurements.keys()) {
      planner.observe(recallMeasurement(state, service.deployment, index));
      bar.update((index + 1) / state.measurements.length);
      // Lets Ctrl-C through.
      await new Promise(setImmediate);
    }
    return planner;
  });
}

function propose(planner: IngressPlanner, service: Service, solving: Solving): Promise<Proposal> {
  return solving.step('Searching', async ({ signal, timeLimitSeconds = Infinity }) => {
    const deadline = performance.now() + 1000 * timeLimitSeconds;
    const advertisement = withAnycast(await planner.propose({ signal, timeLimitSeconds }), service);
    const status = signal?.aborted ? 'aborted' : performance.now() >= deadline ? 'time-limit' : 'complete';
    return { status, advertisement };
  });
}

/** The search leaves prefix 0 as it was measured, so an ingress that was added since has to be put on it. */
function withAnycast(advertisement: Advertisement, { deployment, settings }: Service): Advertisement {
  const live = liveIngresses(deployment);
  const isKept = settings.keepAnycast !== false && settings.prefixes !== live.length;
  return isKept ? [live, ...advertisement.slice(1)] : advertisement;
}
