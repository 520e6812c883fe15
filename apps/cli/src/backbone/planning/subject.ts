import { basename } from 'node:path';
import type { Warning } from '@pathloom/formats';
import type { Network } from '@pathloom/routing-model';
import { openTopology } from '../../files/read.js';
import type { ReadFlags } from '../../flags/reading.js';
import { printWarnings } from '../../output/print.js';
import { counted } from '../../output/text.js';

/** The network that a command is about. */
export interface Subject {
  name: string;
  network: Network;
  /** The line that opens the output. */
  heading: string;
  warnings: Warning[];
}

/** Reads a topology for a command that needs no traffic. */
export async function openSubject(path: string, flags: ReadFlags): Promise<Subject> {
  const { network, warnings } = await openTopology(path, flags);
  const name = network.getAttribute('name') ?? (path === '-' ? 'Network' : basename(path));
  const heading = `${name}: ${counted(network.order, 'node')}, ${counted(network.size, 'link')}`;
  return { name, network, heading, warnings };
}

/** Prints warnings, and keeps them for the result. */
export function warn(subject: Subject, ...warnings: Warning[]): void {
  subject.warnings.push(...warnings);
  printWarnings(warnings);
}

/** Says so if LLPD is not exact. */
export function warnOfUndecided(subject: Subject, undecided: number): void {
  if (undecided === 0) return;
  const message = `Gave up on ${counted(undecided, 'check')} of a detour's capacity, so LLPD may be a little higher.`;
  warn(subject, { code: 'undecided-detours', message });
}
