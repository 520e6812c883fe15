import type { Source } from './text/source.js';

/** What a written file says that it is. */
export interface Stamp {
  format: string;
  version: number;
}

/** The stamp of each kind of file that this package writes. */
export const STAMPS = {
  topology: { format: 'pathloom-topology', version: 1 },
  nodes: { format: 'pathloom-nodes', version: 1 },
  demands: { format: 'pathloom-demands', version: 1 },
} as const satisfies Record<string, Stamp>;

/** Whether a `format` field marks a file as one of ours. Other producers use the same field name. */
export function isOwnFormat(format: unknown): format is string {
  return typeof format === 'string' && format.startsWith('pathloom');
}

/** Whether the file is one of ours. Throws if it is, but of another kind or of a later version. */
export function checkStamp(
  source: Source,
  found: { format: unknown; version: unknown; line?: number },
  expected: Stamp,
): boolean {
  const { format, line } = found;
  if (!isOwnFormat(format)) return false;
  if (format !== expected.format) {
    throw source.error(`the file is marked ${format}, not ${expected.format}`, 'Check the order of the files.', line);
  }
  const version = Number(typeof found.version === 'string' ? found.version.replace(',', '.') : found.version);
  if (!(version >= 1)) {
    throw source.error(
      `the version of this ${format} file is missing or unreadable`,
      'If the file is cut off, write it again.',
      line,
    );
  }
  if (version > expected.version) {
    throw source.error(
      `the file is ${format} version ${version}, and this release reads up to version ${expected.version}`,
      'Upgrade Pathloom.',
      line,
    );
  }
  return true;
}

/** For a file that cannot be made out: throws if that is because a later release wrote it. */
export function refuseLaterVersion(source: Source, format: unknown, version: unknown): void {
  const known = Object.values(STAMPS).find((stamp) => stamp.format === format);
  if (known) checkStamp(source, { format, version }, known);
}
