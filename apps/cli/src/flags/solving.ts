import { type Command, Option } from 'commander';
import { nonNegative } from './values.js';

export interface SolveFlags {
  solver?: 'highs' | 'glpk';
  timeLimit?: number;
}

export function withSolving(command: Command): Command {
  const solver = new Option('--solver <name>', 'solve with this LP library, not the faster built-in method');
  return command
    .addOption(solver.choices(['highs', 'glpk']))
    .option('--time-limit <seconds>', 'stop then, as on Ctrl-C, and keep the best result so far', nonNegative);
}
