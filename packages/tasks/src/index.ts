export { inProcess } from './in-process.js';
export type { Executor, Job, MapOptions, SweepProgress, Task } from './task.js';
