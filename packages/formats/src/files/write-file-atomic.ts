import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileError } from './file-error.js';

const BATCH_LENGTH = 1 << 16;

/**
 * Writes a temporary file and renames it, so that the path holds either its old content or all of the new.
 * A link is followed and the old file's permissions are kept. A device or pipe is written directly.
 */
export async function writeFileAtomic(path: string, content: string | Iterable<string>): Promise<void> {
  const chunks = typeof content === 'string' ? content : batches(content);
  try {
    const old = await stat(path).catch(() => undefined);
    if (old && !old.isFile()) {
      await writeFile(path, chunks);
      return;
    }
    // Renaming would replace even a read-only file.
    if (old) await (await open(path, 'r+')).close();
    const target = old ? await realpath(path) : path;
    const temporary = join(dirname(target), `.pathloom-${crypto.randomUUID()}.tmp`);
    const handle = await open(temporary, 'wx');
    try {
      if (old) await handle.chmod(old.mode);
      await writeFile(handle, chunks);
      await handle.sync();
      await handle.close();
      await rename(temporary, target);
    } catch (error) {
      await handle.close();
      await rm(temporary, { force: true });
      throw error;
    }
  } catch (cause) {
    throw fileError(cause, path, 'written');
  }
}

/** Joins small chunks, since each write is a system call. */
function* batches(chunks: Iterable<string>): Generator<string> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
