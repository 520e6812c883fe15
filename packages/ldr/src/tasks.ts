import { loadHighs, type LpSolver } from '@pathloom/lp-core';
import { InputError } from '@pathloom/routing-model';
import type { Task } from '@pathloom/tasks';
import { comparisonTask, llpdTask } from './compare/comparison-task.js';
import { failureTask } from './failures/failure-task.js';
import { planningTasks } from './planning/tasks.js';
import type { SolverLoader } from './sweep.js';

/** What a worker must serve to take part in this package's sweeps. Give `loadSolver` to offer more than HiGHS. */
export function backboneTasks(loadSolver: SolverLoader = onlyHighs): Task[] {
  return [comparisonTask(loadSolver), llpdTask, failureTask(loadSolver), ...planningTasks(loadSolver)];
}

function onlyHighs(name: string): Promise<LpSolver> {
  if (name === 'highs') return loadHighs();
  throw new InputError({ problem: `this worker cannot load "${name}"`, advice: 'Give backboneTasks a loader for it.' });
}
