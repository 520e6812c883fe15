import type { GLPK } from 'glpk.js/node';
import { SolverError } from './model.js';

/** An instance of glpk.js that prints nothing. */
export interface GlpkLibrary extends GLPK {
  /** GLPK cannot go on after a fatal error, such as filling its 2 GB of memory. */
  readonly crashed: () => boolean;
}

/** Starts a new instance of glpk.js. */
export async function openGlpk(): Promise<GlpkLibrary> {
  let printed: string[] | undefined;
  let crash: SolverError | undefined;
  const glpk = await instantiate(() => printed);
  return {
    ...glpk,
    crashed: () => crash !== undefined,
    solve(problem, options) {
      if (crash) throw new SolverError('GLPK has crashed. Call loadGlpk() for a new instance.', { cause: crash });
      printed = [];
      try {
        return glpk.solve(problem, options);
      } catch (cause) {
        throw (crash = new SolverError(`GLPK failed: ${printed.at(0) ?? String(cause)}`, { cause }));
      } finally {
        printed = undefined;
      }
    },
  };
}

/**
 * GLPK prints its errors at any message level, and glpk.js has no way to redirect them: it binds the console's methods
 * as it starts. So it is given stand-ins, which divert text only while `sink` returns a list.
 */
async function instantiate(sink: () => string[] | undefined): Promise<GLPK> {
  const create = await importGlpk();
  const { log, error } = console;
  const divert =
    (print: typeof log) =>
    (...parts: unknown[]): void => {
      const lines = sink();
      if (lines) lines.push(parts.join(' '));
      else print.apply(console, parts);
    };
  Object.assign(console, { log: divert(log), error: divert(error) });
  try {
    return await create();
  } catch (cause) {
    throw new SolverError(`glpk.js could not be started: ${String(cause)}`, { cause });
  } finally {
    Object.assign(console, { log, error });
  }
}

async function importGlpk(): Promise<() => Promise<GLPK>> {
  try {
    return (await import('glpk.js/node')).default;
  } catch (cause) {
    throw new SolverError(
      'The glpk solver needs the optional package glpk.js (GPL-3.0), which could not be loaded. ' +
        'Install it with "npm install glpk.js@5".',
      { cause },
    );
  }
}
