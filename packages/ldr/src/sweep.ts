import type { LpSolver } from '@pathloom/lp-core';
import { createNetwork, type Network } from '@pathloom/routing-model';
import type { Executor, MapOptions } from '@pathloom/tasks';

/** Settings for work that is made of many independent jobs. The result does not depend on the executor. */
export interface SweepOptions extends MapOptions {
  /** Default: the caller's own thread. A worker must serve {@link backboneTasks}. */
  executor?: Executor;
  /** Default: the flow solver's built-in method. */
  solver?: LpSolver;
}

/** Gives a worker the back end of that name, since a loaded one cannot be sent to it. */
export type SolverLoader = (name: string) => LpSolver | undefined | Promise<LpSolver>;

/** A network as plain data, to send to a worker. */
export type PackedNetwork = ReturnType<Network['export']>;

export function unpackNetwork(packed: PackedNetwork): Network {
  return createNetwork({ links: [] }).import(packed);
}

/** How a sweep ended. One that was stopped has the results that were done. */
export type SweepStatus = 'complete' | 'time-limit' | 'aborted';

export function sweepStatus(outputs: readonly unknown[], signal: AbortSignal | undefined): SweepStatus {
  if (!outputs.includes(undefined)) return 'complete';
  return signal?.aborted ? 'aborted' : 'time-limit';
}
