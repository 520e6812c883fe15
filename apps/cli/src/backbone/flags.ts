import type { SchemeName } from '@pathloom/ldr';
import { type Command, InvalidArgumentError } from 'commander';
import type { OutputFlags } from '../flags/output.js';
import type { ReadFlags } from '../flags/reading.js';
import type { SolveFlags } from '../flags/solving.js';
import { belowOne, nonNegative, positive, seed } from '../flags/values.js';

/** The flags of a command that puts traffic on a topology. */
export interface TrafficFlags extends ReadFlags, SolveFlags, OutputFlags {
  demands?: string;
  load?: number;
  seed?: number;
  locality?: number;
}

export const SCHEMES: SchemeName[] = ['ldr', 'sp', 'ecmp', 'b4', 'minmax', 'minmax-k10', 'ldr-ksp'];

/** The load of the gravity matrix, unless one is given. Traffic could then grow by 30% and still fit. */
export const DEFAULT_LOAD = 0.77;

export function withTraffic(command: Command): Command {
  return command
    .argument('<topology>')
    .option('--demands <file>', `the traffic (default: a gravity matrix at load ${DEFAULT_LOAD})`)
    .option('--load <fraction>', 'scale the traffic so that the least possible peak utilization is this', positive)
    .option('--locality <number>', 'move traffic toward near pairs, by up to this many times their rate', nonNegative)
    .option('--seed <number>', 'for the gravity matrix (default: 1)', seed);
}

/** The flags that shape a routing's objective. */
export interface ObjectiveFlags {
  headroom?: number;
  priority?: Record<string, number>;
}

/** The weight of a class that is named with none. Its delay then outweighs that of all the others in practice. */
const PRIORITY_WEIGHT = 1000;

export function withHeadroom(command: Command): Command {
  return command.option('--headroom <fraction>', 'the share of each link to keep free (default: 0)', belowOne);
}

export function withPriority(command: Command): Command {
  const help = `give these traffic classes the short paths: voice, or voice=100,video=10 (default weight: ${PRIORITY_WEIGHT})`;
  return command.option('--priority <classes>', help, (text: string) =>
    Object.fromEntries(text.split(',').map(classWeight)),
  );
}

function classWeight(text: string): [string, number] {
  const at = text.lastIndexOf('=');
  const name = (at > 0 ? text.slice(0, at) : text).trim();
  if (name === '') throw new InvalidArgumentError('Name a class, such as voice or voice=100.');
  return [name, at > 0 ? positive(text.slice(at + 1)) : PRIORITY_WEIGHT];
}
