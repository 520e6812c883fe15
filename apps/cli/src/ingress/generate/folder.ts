import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeFileAtomic } from '@pathloom/formats/node';
import { InputError } from '@pathloom/routing-model';
import { someOf } from '../../output/text.js';

/** Every name under which a table of a deployment is read. */
const TABLE = /^(?:latencies|volumes|ingresses|sites|preferences)\.(?:csv|tsv|txt)(?:\.gz|\.bz2)?$/i;
const STOPS = ['SIGINT', 'SIGTERM'] as const;

/** Refuses a folder that already holds tables, unless they may be replaced. Returns those that it holds. */
export async function checkFolder(dir: string, force: boolean): Promise<string[]> {
  if (dir === '' || dir === '-') {
    throw new InputError({ problem: 'a deployment is written to a folder', advice: 'Give --out its name.' });
  }
  const entries = await readdir(dir, { withFileTypes: true }).catch((cause: unknown) => {
    if (codeOf(cause) === 'ENOENT') return [];
    throw folderError(dir, cause);
  });
  const tables = entries.filter(({ name }) => TABLE.test(name));
  const folder = tables.find((entry) => entry.isDirectory());
  if (folder) throw new InputError({ file: join(dir, folder.name), problem: 'this is a folder', advice: 'Move it.' });
  const names = tables.map(({ name }) => name).sort();
  if (force || names.length === 0) return names;
  throw new InputError({
    file: dir,
    problem: `the folder already holds ${someOf(names)}`,
    advice: 'Choose another folder, or add --force to replace what is there.',
  });
}

/**
 * Writes files in place of the `old` ones. None is moved into the folder until all are complete, so a full disk or
 * Ctrl-C leaves it as it was.
 */
export async function writeFolder(dir: string, files: Map<string, Iterable<string>>, old: string[]): Promise<void> {
  const stop = new AbortController();
  const onStop = (signal: NodeJS.Signals): void => stop.abort(signal);
  let staging: string | undefined;
  for (const signal of STOPS) process.once(signal, onStop);
  try {
    await mkdir(dir, { recursive: true });
    staging = await mkdtemp(join(dir, '.pathloom-'));
    for (const [name, chunks] of files) await writeFileAtomic(join(staging, name), until(stop.signal, chunks));
    for (const name of old) if (!files.has(name)) await rm(join(dir, name));
    for (const name of files.keys()) await rename(join(staging, name), join(dir, name));
  } catch (cause) {
    if (!stop.signal.aborted) throw folderError(dir, cause);
  } finally {
    if (staging !== undefined) await rm(staging, { recursive: true, force: true });
    for (const signal of STOPS) process.off(signal, onStop);
  }
  if (stop.signal.aborted) process.kill(process.pid, stop.signal.reason as NodeJS.Signals);
}

function* until(stop: AbortSignal, chunks: Iterable<string>): Generator<string> {
  for (const chunk of chunks) {
    stop.throwIfAborted();
    yield chunk;
  }
}

function codeOf(cause: unknown): string | undefined {
  return cause instanceof Error && 'syscall' in cause && 'code' in cause ? String(cause.code) : undefined;
}

function folderError(file: string, cause: unknown): unknown {
  // The name of a staged file would mean nothing to the user.
  if (cause instanceof InputError) return new InputError({ file, problem: cause.problem, advice: cause.advice });
  const code = codeOf(cause);
  if (code === undefined) return cause;
  const problem = code === 'ENOTDIR' ? 'this is not a folder' : `the folder cannot be written (${code})`;
  return new InputError({ file, problem, advice: 'Give --out a new folder, or one that you may write to.' }, { cause });
}
