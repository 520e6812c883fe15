import { type LoopState, recallMeasurement, survivingAdvertisement } from '@pathloom/formats';
import {
  type Advertisement,
  type Deployment,
  InputError,
  type Measurement,
  type Preferences,
} from '@pathloom/routing-model';
import { PreferenceModel, simulateRoutes } from '@pathloom/sculptor';
import type { FoundPlan } from '../plan/outcome.js';
import { liveIngresses, needsSizing, type Scenario, type Service, sizeIngresses, warn } from '../scenario.js';

type Measured = NonNullable<FoundPlan['measured']>;

/** Fits a service to its measurements: warns of edits since, and sizes ingresses by the first one's anycast prefix. */
export function measuredService(service: Service, state: LoopState): Service {
  if (state.measurements.length === 0) return service;
  warnOfEdits(service, state);
  if (!needsSizing(service)) return service;
  const { deployment, settings } = service;
  const [first, ...others] = state.measurements[0].advertisement;
  if (others.some((over) => over.some((id) => !first.includes(id)))) {
    const message =
      'Anycast was not measured, as each ingress has a prefix and none is left over. No ingress was sized, and those with no capacity have no limit.';
    warn(service, { code: 'unsized-ingresses', message });
    return service;
  }
  const seen = recallMeasurement(state, deployment, 0);
  const model = new PreferenceModel(deployment);
  model.learn(seen);
  const anycast = { advertisement: seen.advertisement.slice(0, 1), routes: seen.routes.slice(0, 1) };
  const filled = fillGaps(deployment, anycast, model.samplePreferences({ seed: settings.seed }));
  return sizeIngresses(service, filled.measurement.routes[0]);
}

/** Routes by one guess at the preferences that fits all the measurements. */
export function measuredScenario(service: Service, file: string, state: LoopState): Scenario {
  if (state.measurements.length === 0) {
    const advice = 'Give the first to ingress plan, with --seen.';
    throw new InputError({ file, problem: 'there are no measurements yet', advice });
  }
  const { deployment, settings } = service;
  const model = new PreferenceModel(deployment);
  for (const index of state.measurements.keys()) model.learn(recallMeasurement(state, deployment, index));
  return { ...service, preferences: model.samplePreferences({ seed: settings.seed }), preferencesFrom: 'measurements' };
}

/** An advertisement's routes when it was last measured, with the gaps filled in. */
export function measuredRoutes(scenario: Scenario, state: LoopState, advertisement: Advertisement): Measured {
  const { deployment, preferences } = scenario;
  const key = (prefixes: Advertisement): string =>
    JSON.stringify(survivingAdvertisement(prefixes, deployment).map((over) => over.sort()));
  const wanted = key(advertisement);
  const index = state.measurements.findLastIndex((stored) => key(stored.advertisement) === wanted);
  const routes =
    index < 0
      ? advertisement.map(() => deployment.userGroups.map(() => null))
      : recallMeasurement(state, deployment, index).routes;
  return fillGaps(deployment, { advertisement, routes }, preferences);
}

function fillGaps(deployment: Deployment, { advertisement, routes: seen }: Measurement, guess: Preferences): Measured {
  const { routes } = simulateRoutes(deployment, guess)(advertisement);
  let [all, guessed] = [0, 0];
  for (const [group, { ingresses }] of deployment.userGroups.entries()) {
    for (const [prefix, filled] of routes.entries()) {
      if (filled[group] === null) continue;
      all++;
      const route = seen[prefix][group];
      if (route !== null && ingresses.includes(route)) filled[group] = route;
      else guessed++;
    }
  }
  return { measurement: { advertisement, routes }, guessedFraction: guessed / (all || 1) };
}

function warnOfEdits(service: Service, state: LoopState): void {
  const { deployment } = service;
  const tried = new Set(state.measurements.flatMap(({ advertisement }) => advertisement.flat()));
  const live = new Set(liveIngresses(deployment));
  const [measuredGroups, groups] = [new Set(state.userGroups), new Set(deployment.userGroups.map(({ id }) => id))];
  if (![...tried].some((id) => live.has(id)) || !state.userGroups.some((id) => groups.has(id))) {
    const advice = 'Check the folder, or start again with another state file.';
    throw new InputError({ problem: 'the measurements in the state file are of another deployment', advice });
  }
  for (const [code, message, these, those] of [
    ['lost-ingresses', 'Some ingresses that were measured are gone or down, and were left out.', tried, live],
    ['new-ingresses', 'Some ingresses are in no measurement yet. A plan uses only those that are.', live, tried],
    ['lost-groups', 'Some user groups that were measured are gone, and were left out.', measuredGroups, groups],
    ['new-groups', 'Some user groups are in no measurement yet, so their routes are guessed.', groups, measuredGroups],
  ] as const) {
    const items = [...these].filter((id) => !those.has(id));
    if (items.length > 0) warn(service, { code, message, items });
  }
}
