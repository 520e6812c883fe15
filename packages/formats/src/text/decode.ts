import { InputError } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';

const BINARY_FILES = [
  { magic: '\x1f\x8b', what: 'compressed with gzip', advice: 'Decompress it first.' },
  { magic: 'BZh91AY', what: 'compressed with bzip2', advice: 'Decompress it first.' },
  { magic: '\xfd7zXZ', what: 'compressed with xz', advice: 'Decompress it first.' },
  { magic: '\x28\xb5\x2f\xfd', what: 'compressed with zstd', advice: 'Decompress it first.' },
  { magic: 'PK\x03\x04', what: 'a workbook or zip archive', advice: 'Save the sheet as CSV, or unpack the archive.' },
  { magic: '\xd0\xcf\x11\xe0', what: 'an Excel workbook', advice: 'Save the sheet as CSV.' },
  { magic: '\xff\xfe\0\0', what: 'in UTF-32', advice: 'Save it as UTF-8.' },
  { magic: '\0\0\xfe\xff', what: 'in UTF-32', advice: 'Save it as UTF-8.' },
];

/** Turns bytes into text. `guessed` is set when they are not UTF-8 and nothing says what they are. */
export function decode(bytes: Uint8Array, { file, encoding }: TextOptions): { text: string; guessed: boolean } {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const binary = BINARY_FILES.find(({ magic }) => head.startsWith(magic));
  if (binary) throw new InputError({ file, problem: `the file is ${binary.what}`, advice: binary.advice });

  const stated = markedEncoding(head) ?? encoding ?? unmarkedUtf16(head) ?? declaredEncoding(head);
  const text = decodeAs(bytes, stated ?? 'utf-8', file);
  if (text !== undefined) return { text, guessed: false };
  const lossy = new TextDecoder(stated).decode(bytes);
  if (stated === undefined && !isMostlyValid(lossy)) {
    return { text: decodeAs(bytes, 'windows-1252', file) ?? '', guessed: true };
  }
  throw new InputError({
    file,
    line: lossy.slice(0, lossy.indexOf('\ufffd')).split('\n').length,
    problem: `the text is not valid ${stated ?? 'UTF-8'}`,
    advice: 'Name its encoding with --encoding, or save it as UTF-8.',
  });
}

/** UTF-8 with a few stray bytes is damaged, and reading it as Windows-1252 would garble every other name. */
function isMostlyValid(lossy: string): boolean {
  let balance = 0;
  for (const [character] of lossy.matchAll(/\P{ASCII}/gu)) balance += character === '\ufffd' ? -1 : 1;
  return balance >= 0;
}

function markedEncoding(head: string): string | undefined {
  if (head.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  return head.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
}

function unmarkedUtf16(head: string): string | undefined {
  if (/^(?:[^\0]\0){3}/.test(head)) return 'utf-16le';
  return /^(?:\0[^\0]){3}/.test(head) ? 'utf-16be' : undefined;
}

/** A declaration that could be read byte by byte is not in UTF-16, whatever it says. */
function declaredEncoding(head: string): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  return label === undefined || /^utf/i.test(label) ? undefined : label;
}

function decodeAs(bytes: Uint8Array, label: string, file: string | undefined): string | undefined {
  let decoder;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch (cause) {
    const advice = 'Give --encoding a name such as utf-8, utf-16le or windows-1252.';
    throw new InputError({ file, problem: `the encoding "${label}" is unknown`, advice }, { cause });
  }
  try {
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which loses letters such as Š and œ.
    return decoder.encoding === 'utf-8'
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
