import { CommanderError } from 'commander';
import { complain } from './print.js';

const [BAD_INPUT, OUR_FAULT] = [2, 70];

/** Reports an error and returns the exit code. Errors are told by name, so that their packages need not be loaded. */
export function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof Error && (error.name === 'InputError' || error.name === 'SolverError')) {
    complain('error', error.message);
    return BAD_INPUT;
  }
  complain('error', 'This is a fault in Pathloom. Please report it with the lines below.');
  console.error(error);
  return OUR_FAULT;
}
