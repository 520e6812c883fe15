import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { loadDemands, loadTopology, readInput, writeFileAtomic } from './node.js';

const TEXT = 'from,to\nA,B\n';
const BZIP2 = Buffer.from('QlpoOTFBWSZTWYW4xm0AAANVgAAQAAQwAAEClAAgADEGTEENGJoyWUFJF4u5IpwoSELcYzaA', 'base64');

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'formats-'));
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

function file(content: string | Uint8Array, name = 'input'): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function expectRefusal(attempt: Promise<unknown>, message: RegExp): Promise<void> {
  await expect(attempt).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
}

describe('readInput', () => {
  it.each([
    ['plain text', Buffer.from(TEXT)],
    ['gzip', gzipSync(TEXT)],
    ['bzip2', BZIP2],
  ])('reads %s, in one piece or two', async (_, bytes) => {
    expect(String(await readInput(file(bytes)))).toBe(TEXT);
    expect(String(await readInput(file(Buffer.concat([bytes, bytes]))))).toBe(TEXT + TEXT);
  });

  it('refuses compressed data cut anywhere', async () => {
    for (const bytes of [gzipSync(TEXT), BZIP2]) {
      for (let end = 4; end < bytes.length; end++)
        await expectRefusal(readInput(file(bytes.subarray(0, end))), /cut off/);
    }
  });

  it('limits the size before and after decompression', async () => {
    const large = 'x'.repeat(100_000);
    await expectRefusal(readInput(file(large), { maxInputMb: 0.05 }), /larger than 0.05 MB\. .*--max-input-mb/);
    await expectRefusal(readInput(file(gzipSync(large)), { maxInputMb: 0.05 }), /once decompressed.*--max-input-mb/);
  });

  it('refuses a missing file and a folder', async () => {
    await expectRefusal(readInput(join(folder, 'absent')), /absent: .*no such file/);
    await expectRefusal(readInput(folder), /is a folder/);
  });

  it('reads standard input', async () => {
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([gzipSync(TEXT)]) as typeof process.stdin);
    expect((await loadTopology('-')).warnings[0].file).toBe('standard input');
  });
});

it('loads a topology with its nodes, and names the file at fault', async () => {
  const { network } = await loadTopology(file(TEXT), { nodes: file('node,slice\nB,west\nA,east\n', 'nodes') });
  expect(network.mapNodes((name, { slice }) => name + slice)).toEqual(['Bwest', 'Aeast']);
  await expectRefusal(
    loadDemands(file('from,to,rate\nA,C,1\n', 'traffic'), network),
    /traffic:2: there is no node "C"/,
  );
});

describe('writeFileAtomic', () => {
  it('writes chunks through a link, and keeps the permissions', async () => {
    const [target, link] = [join(folder, 'target'), join(folder, 'link')];
    writeFileSync(target, 'old', { mode: 0o600 });
    symlinkSync(target, link);
    await writeFileAtomic(link, Array<string>(50_000).fill('é,'));
    expect([readFileSync(target, 'utf8'), statSync(target).mode & 0o777]).toEqual(['é,'.repeat(50_000), 0o600]);
  });

  it('leaves the old file, and nothing else, when the content fails', async () => {
    const path = file('old');
    function* failing(): Generator<string> {
      yield 'new'.repeat(50_000);
      throw new RangeError('no more');
    }
    await expect(writeFileAtomic(path, failing())).rejects.toThrow(RangeError);
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['old', ['input']]);
  });

  it('refuses a place that cannot be written', async () => {
    await expectRefusal(writeFileAtomic(join(folder, 'absent', 'out'), ''), /cannot be written: there is no such/);
    await expectRefusal(writeFileAtomic(folder, ''), /is a folder/);
  });
});
