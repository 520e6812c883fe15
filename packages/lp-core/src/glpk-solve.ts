import type { GLPK, Result } from 'glpk.js/node';
import { balancingScales, decode, encode, isFeasible, type Problem, type StoredColumn } from './glpk-problem.js';
import { type LpResult, type Solution, SolverError } from './model.js';

/** What all the runs of one solve share. */
export interface GlpkJob {
  glpk: GLPK;
  deadlineMs: number;
  mipGap: number;
}

/** GLPK's simplex works to 1e-7 on the scaled problem, and glpk.js has no setting for it. */
const TOLERANCE = 1e-6;

/** Solves a problem to a named outcome. glpk.js drops GLPK's return codes, so this may take several runs. */
export function solveProblem(job: GlpkJob, problem: Problem): LpResult {
  return problem.columns.some(({ integer }) => integer) ? solveMip(job, problem) : solveLp(job, problem);
}

function solveLp(job: GlpkJob, problem: Problem): LpResult {
  const { glpk } = job;
  // Presolve brings scaling and a good first basis. But it reports every outcome other than an optimum as undefined,
  // and it drops rows that tighten a bound by less than 1e-3, so its optimum has to be checked.
  const presolved = run(job, problem, true);
  if (presolved.status === glpk.GLP_OPT) {
    const solution = decode(problem, presolved);
    if (isFeasible(problem, solution.values, TOLERANCE)) return { status: 'optimal', solution };
  }
  if (isOutOfTime(job)) return { status: 'time-limit' };

  for (const rowScales of [balancingScales(problem), undefined]) {
    const result = run(job, problem, false, rowScales);
    if (result.status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
    if (result.status === glpk.GLP_UNBND) return { status: 'unbounded' };
    const solution = decode(problem, result, rowScales);
    if (result.status === glpk.GLP_OPT) return { status: 'optimal', solution };
    if (!isOutOfTime(job)) continue;
    if (result.status !== glpk.GLP_FEAS) return { status: 'time-limit' };
    return { status: 'time-limit', solution: { ...solution, duals: new Float64Array() } };
  }
  throw new SolverError('GLPK could not solve the linear program. The model may be badly scaled.');
}

function solveMip(job: GlpkJob, problem: Problem): LpResult {
  // The integer solver cannot report an unbounded relaxation, and its presolve can tighten the bounds of an infeasible
  // one for ever, without a look at the clock.
  const { status } = solveLp(
    job,
    withColumns(problem, () => ({ integer: false })),
  );
  if (status === 'optimal') return branchAndBound(job, problem);
  if (status !== 'unbounded') return { status };
  // With rational data and an unbounded relaxation, one integer point makes the whole program unbounded.
  const search = branchAndBound(
    job,
    withColumns(problem, () => ({ cost: 0 })),
  );
  return search.solution ? { status: 'unbounded' } : search;
}

function branchAndBound(job: GlpkJob, problem: Problem): LpResult {
  const { glpk } = job;
  // Without presolve the integer solver wants a solved relaxation, which glpk.js cannot hand it.
  const result = run(job, problem, true);
  const outOfTime = isOutOfTime(job);
  if (result.status === glpk.GLP_NOFEAS) return { status: 'infeasible' };
  // GLPK calls a solution within the gap merely feasible, as it does one that the time limit leaves.
  const solved = result.status === glpk.GLP_OPT || (result.status === glpk.GLP_FEAS && !outOfTime && job.mipGap > 0);
  const found = result.status === glpk.GLP_OPT || result.status === glpk.GLP_FEAS;
  const solution = found ? repair(job, problem, decode(problem, result)) : undefined;
  if (solved && solution) return { status: 'optimal', solution };
  if (outOfTime) return solution ? { status: 'time-limit', solution } : { status: 'time-limit' };
  throw new SolverError('GLPK could not solve the mixed-integer program. The model may be badly scaled.');
}

/** Where presolve has let a row slip, solves again for the continuous columns alone. */
function repair(job: GlpkJob, problem: Problem, solution: Solution): Solution | undefined {
  const { values } = solution;
  if (isFeasible(problem, values, TOLERANCE)) return solution;
  const fixed = withColumns(problem, ({ integer }, column) =>
    integer ? { integer: false, lower: values[column], upper: values[column] } : {},
  );
  const repaired = solveLp({ ...job, deadlineMs: Infinity }, fixed).solution;
  return repaired && { ...repaired, duals: new Float64Array() };
}

function withColumns(
  problem: Problem,
  change: (column: StoredColumn, index: number) => Partial<StoredColumn>,
): Problem {
  return { ...problem, columns: problem.columns.map((column, index) => ({ ...column, ...change(column, index) })) };
}

function run(
  { glpk, deadlineMs, mipGap }: GlpkJob,
  problem: Problem,
  presol: boolean,
  rowScales?: number[],
): Result['result'] {
  const lp = encode(glpk, problem, rowScales);
  // GLPK counts whole milliseconds and may stop one early. The margin lets our clock tell that it ran out of time.
  const limitMs = Math.max(0, deadlineMs - performance.now()) + 4;
  // The limit becomes a 32-bit count of milliseconds.
  const tmlim = limitMs < 2 ** 31 - 1 ? limitMs / 1000 : undefined;
  return glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF, presol, mipgap: mipGap, tmlim }).result;
}

function isOutOfTime({ deadlineMs }: GlpkJob): boolean {
  return performance.now() >= deadlineMs;
}
