import { type Command, Option } from 'commander';
import { count, nonNegative } from './values.js';

export interface SolveFlags {
  solver?: 'highs' | 'glpk';
  timeLimit?: number;
  jobs?: number;
}

export function withSolving(command: Command): Command {
  const solver = new Option('--solver <name>', 'solve with this LP library, not the faster built-in method');
  return command
    .addOption(solver.choices(['highs', 'glpk']))
    .option('--time-limit <seconds>', 'stop then, as on Ctrl-C, and keep the best result so far', nonNegative);
}

export function withJobs(command: Command): Command {
  return command.option(
    '--jobs <number>',
    'threads to use; the result is the same (default: one for each core)',
    count,
  );
}
