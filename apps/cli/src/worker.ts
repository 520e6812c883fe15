import { backboneTasks } from '@pathloom/ldr';
import { ingressTasks } from '@pathloom/sculptor';
import { serveTasks } from '@pathloom/tasks/threads';
import { loadSolver } from './load-solver.js';

export default serveTasks([...backboneTasks(loadSolver), ...ingressTasks()]);
