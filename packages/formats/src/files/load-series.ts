import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, type Network } from '@pathloom/routing-model';
import type { SeriesReadOptions } from '../series/draft.js';
import { SeriesReader, type SeriesResult } from '../series/read-series.js';
import { fileError } from './file-error.js';
import { displayName, type InputLimits, readInput } from './read-input.js';

/** Puts `9.csv` before `10.csv`. */
const BY_NAME = new Intl.Collator('en', { numeric: true });

/** Reads a time series from files or folders, in the order of their names. Hidden files in a folder are skipped. */
export async function loadSeries(
  paths: string | readonly string[],
  network: Network | undefined,
  options: SeriesReadOptions & InputLimits = {},
): Promise<SeriesResult> {
  const files = (await Promise.all([paths].flat().map(filesAt))).flat().sort((a, b) => BY_NAME.compare(a, b));
  const reader = new SeriesReader(network, options, files.length);
  for (const path of files) reader.add({ input: await readInput(path, options), file: displayName(path) });
  return reader.finish();
}

async function filesAt(path: string): Promise<string[]> {
  if (path === '-' || !(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = await readdir(path).catch((cause: unknown) => {
    throw fileError(cause, path, 'read');
  });
  const shown = names.filter((name) => !name.startsWith('.'));
  if (shown.length === 0)
    throw new InputError({ file: path, problem: 'the folder is empty', advice: 'Check the path.' });
  return shown.map((name) => join(path, name));
}
