import type { Task } from '@pathloom/tasks';
import type { SolverLoader } from '../sweep.js';

export function planningTasks(loadSolver: SolverLoader): Task[] {
  void loadSolver;
  return [];
}
