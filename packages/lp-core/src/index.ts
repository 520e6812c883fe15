export type { HighsOptions } from './highs-library.js';
export { loadHighs } from './highs.js';
export {
  type Column,
  type LpModel,
  type LpResult,
  type LpSolver,
  type ModelOptions,
  type Row,
  type Solution,
  type SolveOptions,
  SolverError,
  type SparseVector,
} from './model.js';
