import { mkdir, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeFileAtomic } from '@pathloom/formats/node';
import { InputError } from '@pathloom/routing-model';
import { checkDestinations } from '../../output/destination.js';
import { ROUTERS } from './flags.js';
import { STEERING_FILES } from './steering-files.js';

/** Writes each text under its name in the folder, having first checked every destination. */
export async function writeFolder(
  out: string,
  files: Map<string, string>,
  inputs: (string | undefined)[],
): Promise<void> {
  if (out === '-' || out === '') {
    throw new InputError({ problem: 'an export needs a folder', advice: 'Name one with --out.' });
  }
  const paths = [...files.keys()].map((name) => join(out, name));
  for (const folder of new Set([out, ...paths.map((path) => dirname(path))])) {
    await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
      const advice = 'Check its permissions, and that no file has its name.';
      throw new InputError({ file: folder, problem: 'the folder cannot be made', advice }, { cause });
    });
  }
  checkDestinations(paths, inputs);
  for (const [name, text] of files) await writeFileAtomic(join(out, name), text);
}

/** Files in the folder that look like part of an export, but are not of this one. */
export async function leftovers(out: string, files: Map<string, string>): Promise<string[]> {
  const list = (folder: string): Promise<string[]> => readdir(join(out, folder)).catch(() => []);
  const found = (await list('.')).filter((name) => STEERING_FILES.includes(name));
  for (const router of ROUTERS) {
    for (const name of await list(router)) if (name.endsWith('.conf')) found.push(`${router}/${name}`);
  }
  return found.filter((name) => !files.has(name));
}
