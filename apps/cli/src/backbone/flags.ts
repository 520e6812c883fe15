import type { Command } from 'commander';
import type { OutputFlags } from '../flags/output.js';
import type { ReadFlags } from '../flags/reading.js';
import type { SolveFlags } from '../flags/solving.js';
import { positive, seed } from '../flags/values.js';

/** The flags of a command that puts traffic on a topology. */
export interface TrafficFlags extends ReadFlags, SolveFlags, OutputFlags {
  demands?: string;
  load?: number;
  seed?: number;
}

/** The load of the gravity matrix, unless one is given. Traffic could then grow by 30% and still fit. */
export const DEFAULT_LOAD = 0.77;

export function withTraffic(command: Command): Command {
  return command
    .argument('<topology>')
    .option('--demands <file>', `the traffic (default: a gravity matrix at load ${DEFAULT_LOAD})`)
    .option('--load <fraction>', 'scale the traffic so that the least possible peak utilization is this', positive)
    .option('--seed <number>', 'for the gravity matrix (default: 1)', seed);
}
