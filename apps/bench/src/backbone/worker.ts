import { backboneTasks } from '@pathloom/ldr';
import { serveTasks } from '@pathloom/tasks/threads';

export default serveTasks(backboneTasks());
