import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@pathloom/routing-model';
import { fileError } from './file-error.js';
import { type InputLimits, readInput } from './read-input.js';
import { MOST_TABLE_MB } from '../ingress/open-text.js';
import type { DeploymentReadOptions } from '../ingress/options.js';
import {
  addPreferences,
  type DeploymentFile,
  type DeploymentFiles,
  type DeploymentResult,
  readService,
} from '../ingress/read-deployment.js';

/**
 * Reads a deployment from a folder with `latencies.csv` and any of `volumes.csv`, `ingresses.csv`, `sites.csv` and
 * `preferences.csv`. They may be compressed, and end in `.tsv` or `.txt`. `maxInputMb` is 530 by default.
 */
export async function loadDeployment(
  dir: string,
  options: DeploymentReadOptions & InputLimits = {},
): Promise<DeploymentResult> {
  const { maxInputMb = MOST_TABLE_MB } = options;
  const names = await listFolder(dir);
  const load = async (table: keyof DeploymentFiles): Promise<DeploymentFile | undefined> => {
    const pattern = new RegExp(`^${table}\\.(?:csv|tsv|txt)(?:\\.gz|\\.bz2)?$`, 'i');
    const found = names.filter((name) => pattern.test(name));
    if (found.length === 0) return undefined;
    if (found.length > 1) {
      throw new InputError({ file: dir, problem: `the folder has ${found.join(' and ')}`, advice: 'Keep only one.' });
    }
    const file = join(dir, found[0]);
    return { file, input: await readInput(file, { maxInputMb }) };
  };
  // The latencies and the preferences are both long, so the first are let go before the second are opened.
  const loadService = async (): Promise<DeploymentResult> => {
    const latencies = await load('latencies');
    if (latencies === undefined) {
      const advice = 'Add one, with the columns user_group, site, ingress and latency_ms.';
      throw new InputError({ file: dir, problem: 'the folder has no latencies.csv', advice });
    }
    const [volumes, ingresses, sites] = [await load('volumes'), await load('ingresses'), await load('sites')];
    return readService({ latencies, volumes, ingresses, sites }, options);
  };
  return addPreferences(await loadService(), await load('preferences'), options);
}

async function listFolder(dir: string): Promise<string[]> {
  try {
    return (await readdir(dir)).sort();
  } catch (cause) {
    if (!(cause instanceof Error && 'code' in cause && cause.code === 'ENOTDIR')) throw fileError(cause, dir, 'read');
    const advice = 'Give the folder that holds latencies.csv.';
    throw new InputError({ file: dir, problem: 'this is not a folder', advice }, { cause });
  }
}
