import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type DeploymentFile, type DeploymentResult, readDeployment } from '@pathloom/formats';
import { readInput } from '@pathloom/formats/node';
import { InputError } from '@pathloom/routing-model';
import { printWarnings } from '../output/print.js';
import type { DeploymentReadFlags } from './reading.js';

const TABLE = /^(?:latencies|volumes|ingresses|sites|preferences)\.(?:csv|tsv|txt)(?:\.gz|\.bz2)?$/i;
const MOST_TABLE_MB = 530;

/** The paths of a deployment's tables. A folder that cannot be listed has none. */
export async function listTables(dir: string): Promise<string[]> {
  const names = await readdir(dir).catch(() => []);
  return names.filter((name) => TABLE.test(name)).map((name) => join(dir, name));
}

/** Reads a deployment whose routes are measured, leaving preferences.csv unopened, and prints its warnings. */
export async function openWithoutPreferences(dir: string, flags: DeploymentReadFlags): Promise<DeploymentResult> {
  const { capacityUnit, rateUnit, delayUnit, encoding, decimal, maxInputMb = MOST_TABLE_MB } = flags;
  const paths = await listTables(dir);
  const load = async (table: string): Promise<DeploymentFile | undefined> => {
    const found = paths.filter((path) => basename(path).toLowerCase().startsWith(table));
    if (found.length > 1) {
      const problem = `the folder has ${found.map((path) => basename(path)).join(' and ')}`;
      throw new InputError({ file: dir, problem, advice: 'Keep only one.' });
    }
    return found.length === 0 ? undefined : { file: found[0], input: await readInput(found[0], { maxInputMb }) };
  };
  const latencies = await load('latencies');
  if (latencies === undefined) {
    const advice = 'Give the folder that holds it, with the columns user_group, site, ingress and latency_ms.';
    throw new InputError({ file: dir, problem: 'there is no latencies.csv here', advice });
  }
  const [volumes, ingresses, sites] = [await load('volumes'), await load('ingresses'), await load('sites')];
  const options = { capacityUnit, rateUnit, delayUnit, encoding, decimal };
  const read = readDeployment({ latencies, volumes, ingresses, sites }, options);
  const warnings = read.warnings.filter(({ code }) => code !== 'drawn-preferences');
  printWarnings(warnings);
  return { deployment: read.deployment, warnings };
}
