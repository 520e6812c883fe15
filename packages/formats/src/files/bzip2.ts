// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- projects that compile this source need the declaration too
/// <reference path="./seek-bzip.d.ts" />

const CHUNK_BYTES = 1 << 16;

/** Decompresses bzip2, of one stream or several, handing over the output in chunks. `take` may throw to stop it. */
export async function bunzip(bytes: Uint8Array, take: (chunk: Uint8Array) => void): Promise<void> {
  const { default: decoder } = await import('seek-bzip');
  let position = 0;
  // The decoder's own reader takes the end of a cut-off file for zeros, or for the end of the data.
  const readByte = (): number => {
    if (position >= bytes.length) throw new RangeError('unexpected end of file');
    return bytes[position++];
  };
  const read = (buffer: Uint8Array, offset: number, length: number): number => {
    for (let i = 0; i < length; i++) buffer[offset + i] = readByte();
    return length;
  };
  let chunk = new Uint8Array(CHUNK_BYTES);
  let filled = 0;
  const writeByte = (byte: number): void => {
    chunk[filled++] = byte;
    if (filled < CHUNK_BYTES) return;
    take(chunk);
    [chunk, filled] = [new Uint8Array(CHUNK_BYTES), 0];
  };
  // Stopping at the end of each stream makes the decoder insist on that stream's closing checksum.
  while (position < bytes.length) decoder.decode({ readByte, read, eof: () => false }, { writeByte }, false);
  take(chunk.subarray(0, filled));
}
