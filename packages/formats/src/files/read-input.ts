import { open } from 'node:fs/promises';
import { InputError } from '@pathloom/routing-model';
import { bunzip } from './bzip2.js';
import { fileError } from './file-error.js';

/** How much input to accept. */
export interface InputLimits {
  /** The most megabytes that a file may hold, before or after it is decompressed. 256 by default. */
  maxInputMb?: number;
}

const DEFAULT_MAX_INPUT_MB = 256;

/** A path as shown in messages. */
export function displayName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** Reads a file, or standard input for `-`, and decompresses it if its content is gzip or bzip2. */
export async function readInput(
  path: string,
  { maxInputMb = DEFAULT_MAX_INPUT_MB }: InputLimits = {},
): Promise<Uint8Array> {
  if (!(maxInputMb > 0))
    throw new InputError({
      problem: `the input limit is ${maxInputMb} MB`,
      advice: 'Give --max-input-mb a number above 0.',
    });
  const file = displayName(path);
  const checkSize = (size: number, state: string): void => {
    if (size <= maxInputMb * 1e6) return;
    throw new InputError({
      file,
      problem: `the file is larger than ${maxInputMb} MB${state}`,
      advice: 'Raise the limit with --max-input-mb.',
    });
  };
  const collect = async (
    state: string,
    produce: (take: (chunk: Uint8Array) => void) => Promise<void>,
  ): Promise<Buffer> => {
    const chunks: Uint8Array[] = [];
    let size = 0;
    await produce((chunk) => {
      checkSize((size += chunk.length), state);
      chunks.push(chunk);
    });
    return Buffer.concat(chunks);
  };

  const bytes = await collect('', async (take) => {
    if (path === '-') return drain(process.stdin, take);
    const handle = await open(path);
    try {
      const stats = await handle.stat();
      checkSize(stats.size, '');
      if (stats.isFile()) take(await handle.readFile());
      else await drain(handle.createReadStream({ autoClose: false }), take);
    } finally {
      await handle.close();
    }
  }).catch((cause: unknown) => {
    throw fileError(cause, file, 'read');
  });

  const head = bytes.toString('latin1', 0, 5);
  const compression = head.startsWith('\x1f\x8b') ? 'gzip' : /^BZh[1-9](?:1|\W|$)/.test(head) ? 'bzip2' : undefined;
  if (compression === undefined) return bytes;
  return collect(' once decompressed', (take) => (compression === 'gzip' ? gunzip : bunzip)(bytes, take)).catch(
    (cause: unknown) => {
      if (cause instanceof InputError) throw cause;
      throw new InputError(
        { file, problem: `the ${compression} data is damaged or cut off`, advice: 'Copy or download the file again.' },
        { cause },
      );
    },
  );
}

async function drain(stream: AsyncIterable<Uint8Array>, take: (chunk: Uint8Array) => void): Promise<void> {
  for await (const chunk of stream) take(chunk);
}

async function gunzip(bytes: Uint8Array, take: (chunk: Uint8Array) => void): Promise<void> {
  const { createGunzip } = await import('node:zlib');
  await drain(createGunzip({ chunkSize: 1 << 18 }).end(bytes), take);
}
