import type { Task } from '@pathloom/tasks';
import type { SolverLoader } from '../sweep.js';
import { boundSavingTask, tryLinkTask } from './grow-for-delay.js';
import { estimateDiversityTask, tryDiversityTask } from './grow-for-diversity.js';
import { tryUpgradeTask } from './upgrade-for-delay.js';

/** The tasks that growth hands to workers. */
export function planningTasks(loadSolver: SolverLoader): Task[] {
  return [
    estimateDiversityTask,
    tryDiversityTask,
    boundSavingTask,
    tryLinkTask(loadSolver),
    tryUpgradeTask(loadSolver),
  ];
}
