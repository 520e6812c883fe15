import type { Advertisement } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { openText } from './open-text.js';
import { unpackRoutes } from './packed-routes.js';
import { type PlanSettings, readPlanSettings } from './plan-settings.js';
import { StampedJson } from './stamped-json.js';

const STAMP = { format: 'pathloom-ingress-state', version: 1 };

/** Identifies the file that a measurement came from, so that it is not counted twice. */
export interface MeasurementOrigin {
  sha256: string;
  /** When the file was last written, in milliseconds since 1970. */
  modifiedMs?: number;
}

/** A measurement as it is kept. */
export interface StoredMeasurement extends MeasurementOrigin {
  advertisement: Advertisement;
  /** By prefix: packed, in the order of the state's `userGroups`. Groups that were added later are left off the end. */
  routes: string[];
}

/** All that is needed to resume a plan between measurements. It goes by names, so the deployment may be edited. */
export interface LoopState {
  settings: PlanSettings;
  /** The advertisement that is waiting to be measured. */
  pending: Advertisement | null;
  /** Every user group that the deployment has had. */
  userGroups: string[];
  measurements: StoredMeasurement[];
}

/** Reads a state file. Its names are not checked against a deployment. */
export function readLoopState(input: string | Uint8Array, options: TextOptions = {}): LoopState {
  const advice = 'Give a state file that ingress plan wrote, or a new name to start again.';
  const json = new StampedJson(openText(input, options), STAMP, advice);
  const names = (value: unknown, what: string): string[] =>
    json.list(value, what).map((name) => json.text(name, `a name in ${what}`));
  const advertisementOf = (value: unknown, what: string): Advertisement => {
    const prefixes = json.list(value, what);
    if (prefixes.length === 0) throw json.error(`${what} has no prefixes`);
    return prefixes.map((over) => names(over, `a prefix of ${what}`));
  };

  const userGroups = names(json.root.userGroups, 'the field "userGroups"');
  const measurements = json.list(json.root.measurements, 'the field "measurements"').map((entry, index) => {
    const what = `measurement ${index + 1}`;
    const fields = json.object(entry, what);
    const advertisement = advertisementOf(fields.advertisement, `the advertisement of ${what}`);
    const routes = names(fields.routes, `the field "routes" of ${what}`);
    const fits = (text: string, prefix: number): boolean =>
      (unpackRoutes(text, advertisement[prefix].length)?.length ?? Infinity) <= userGroups.length;
    if (routes.length !== advertisement.length || !routes.every(fits)) {
      throw json.error(`the routes of ${what} are damaged`);
    }
    return {
      sha256: json.text(fields.sha256, `the digest of ${what}`),
      ...(fields.modifiedMs !== undefined && { modifiedMs: json.number(fields.modifiedMs, `the time of ${what}`) }),
      advertisement,
      routes,
    };
  });
  const { pending } = json.root;
  return {
    settings: readPlanSettings(json),
    pending: pending === null ? null : advertisementOf(pending, 'the pending advertisement'),
    userGroups,
    measurements,
  };
}

/** Writes a state file piece by piece, with a line for each measurement. */
export function* writeLoopState({ settings, pending, userGroups, measurements }: LoopState): Generator<string> {
  yield '{\n';
  for (const [key, value] of Object.entries({ ...STAMP, settings, pending, userGroups })) {
    yield `  "${key}": ${JSON.stringify(value)},\n`;
  }
  yield '  "measurements": [';
  for (const [index, entry] of measurements.entries()) yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify(entry)}`;
  yield '\n  ]\n}\n';
}
