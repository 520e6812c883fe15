import { type LoopState, PLAN_SETTINGS, type PlanSettings, readLoopState, writeLoopState } from '@pathloom/formats';
import { readInput, writeFileAtomic } from '@pathloom/formats/node';
import { InputError } from '@pathloom/routing-model';

/** A state file grows with the deployment, so it may be as large as any text that can be read. */
const MOST_MB = 530;

export async function loadState(file: string): Promise<LoopState> {
  return readLoopState(await readInput(file, { maxInputMb: MOST_MB }), { file });
}

export function saveState(file: string, state: LoopState): Promise<void> {
  return writeFileAtomic(file, writeLoopState(state));
}

/** Refuses a flag that differs from what the loop was started with. One that is left out is taken from the state. */
export function checkAgreement(file: string, { settings }: LoopState, given: PlanSettings): void {
  for (const name of PLAN_SETTINGS) {
    const [stored, now] = [settings[name], given[name]];
    if (now === undefined || JSON.stringify(now) === JSON.stringify(stored)) continue;
    const problem =
      name === 'failureWeights'
        ? 'the loop was started with other failure weights'
        : `the loop was started ${stored === undefined ? 'without' : `with ${spell(name, settings)}, not`} ${spell(name, given)}`;
    throw new InputError({ file, problem, advice: 'Leave the flag out, or start again with another state file.' });
  }
}

function spell(name: Exclude<keyof PlanSettings, 'failureWeights'>, settings: PlanSettings): string {
  const [flag, value] = [name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), settings[name]];
  if (typeof value === 'boolean') return value ? `--${flag}` : `--no-${flag}`;
  return `--${flag} ${String(value)}`;
}
