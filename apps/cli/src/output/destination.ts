import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '@pathloom/routing-model';

type Paths = readonly (string | undefined)[];

/** Refuses, before any work is done, an output that could not be written or would replace an input or another output. */
export function checkDestinations(outputs: Paths, inputs: Paths): void {
  const taken = new Set(inputs.flatMap((path) => (path === undefined ? [] : [identity(path)])));
  for (const file of outputs) {
    if (file === undefined) continue;
    const refuse = (problem: string, advice: string): InputError => new InputError({ file, problem, advice });
    if (file === '-') throw refuse('an output needs a file name', 'Use --json to print the result.');
    if (taken.has(identity(file))) throw refuse('this command uses the file twice', 'Write to another file.');
    if (look(file)?.isDirectory()) throw refuse('this is a folder', 'Name a file to write.');
    if (!look(dirname(file))?.isDirectory()) throw refuse('its folder does not exist', 'Make the folder first.');
    taken.add(identity(file));
  }
}

function look(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function identity(path: string): string {
  const found = look(path);
  return found?.isFile() ? `${found.dev} ${found.ino}` : resolve(path);
}
