import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import {
  type LoopState,
  type MeasurementOrigin,
  readMeasurement,
  recordMeasurement,
  survivingAdvertisement,
} from '@pathloom/formats';
import { readInput } from '@pathloom/formats/node';
import { InputError } from '@pathloom/routing-model';
import type { PlanFlags } from '../plan/flags.js';
import { type Service, warn } from '../scenario.js';

/** The state with the measurement in a file, or the same state if it has that measurement already. */
export async function takeSeen(service: Service, state: LoopState, path: string, flags: PlanFlags): Promise<LoopState> {
  const { deployment } = service;
  const { round, encoding, maxInputMb } = flags;
  const file = path === '-' ? 'standard input' : path;
  const bytes = await readInput(path, { maxInputMb });
  const origin = await originOf(path, bytes);
  const { measurements, pending } = state;
  const refuse = (problem: string, advice: string): InputError => new InputError({ file, problem, advice });
  const repeat = (number: number): LoopState => {
    const otherwise = pending ? ` If it is new and saw the same, add --round ${measurements.length + 1}.` : '';
    const message = `This is already recorded as measurement ${number}, and was not counted again.${otherwise}`;
    warn(service, { code: 'repeated-measurement', file, message });
    return state;
  };

  if (round !== undefined && round !== measurements.length + 1) {
    if (measurements.at(round - 1)?.sha256 === origin.sha256) return repeat(round);
    const fault = round > measurements.length ? 'is not due yet' : 'was recorded from another file';
    throw refuse(`measurement ${round} ${fault}`, `The state has ${measurements.length} so far.`);
  }
  // Two rounds may see exactly the same. Such a file is new only if it was written again and fits what is pending.
  const twin = round === undefined ? 1 + measurements.findLastIndex(({ sha256 }) => sha256 === origin.sha256) : 0;
  const isUntouched =
    origin.modifiedMs === undefined ||
    measurements.some(({ sha256, modifiedMs }) => sha256 === origin.sha256 && modifiedMs === origin.modifiedMs);
  if (twin > 0 && (isUntouched || !pending)) return repeat(twin);
  if (!pending) throw refuse('no advertisement is waiting to be measured', 'Run the command without --seen.');

  const advertisement = survivingAdvertisement(pending, deployment);
  const { measurement, warnings } = readMeasurement(bytes, deployment, advertisement, { file, encoding });
  if (twin > 0 && warnings.some(({ code }) => code === 'unadvertised-ingresses')) return repeat(twin);
  warn(service, ...warnings);
  if (measurement.routes.every((seen) => seen.every((route) => route === null))) {
    throw refuse('no row has a route of the pending advertisement', 'Check that the file is of this round.');
  }
  return recordMeasurement(state, deployment, measurement, origin);
}

async function originOf(path: string, bytes: Uint8Array): Promise<MeasurementOrigin> {
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const stats = path === '-' ? undefined : await stat(path);
  return stats?.isFile() ? { sha256, modifiedMs: Math.max(0, stats.mtimeMs) } : { sha256 };
}
