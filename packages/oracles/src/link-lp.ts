import { loadHighs, type LpModel, type LpSolver, SolverError } from '@pathloom/lp-core';
import type { Demand, Network } from '@pathloom/routing-model';
import type { Objective } from './commodities.js';
import { type LinkProgram, stateLinkProgram } from './link-program.js';

/** Settings for a link-based LP. Demands that have no path are left out of it. */
export interface LinkLpOptions extends Objective {
  /** Default: HiGHS. */
  solver?: LpSolver;
  /** Default: the solver's own. */
  tolerance?: number;
  /** The share of each link's capacity that may be used. Default 1. */
  utilizationLimit?: number;
}

/** The optimum of each stage, among the routings that are optimal in the stages before it. */
export interface Stages {
  /** The least maximum of load over full capacity. When that is within the limit, routings need only meet the limit. */
  utilization: number;
  /** Σ max(0, load / allowed load − 1) over the links. */
  overload: number;
  cost: number;
  tieBreakCost: number;
}

/** An optimum becomes a constraint with this much room, so that rounding does not make the next stage infeasible. */
const EASED = 1 + 1e-11;
const FINE_TOLERANCE = 1e-9;

/** The least cost within the limit, or Infinity if the traffic cannot fit, and the time of the solver call alone. */
export function linkLpLeastCost(
  network: Network,
  demands: readonly Demand[],
  options: LinkLpOptions = {},
): Promise<{ cost: number; solveSeconds: number }> {
  const { utilizationLimit = 1 } = options;
  return withProgram(network, demands, options, ({ model, unitMbps, capacities, costs }) => {
    capacities.forEach((capacity, row) => model.setRowBounds(row, -Infinity, capacity * utilizationLimit));
    costs.forEach((cost, column) => model.setCost(column, cost));
    const start = performance.now();
    const { solution } = model.solve();
    return { cost: (solution?.objective ?? Infinity) * unitMbps, solveSeconds: (performance.now() - start) / 1000 };
  });
}

/** The least possible maximum of load over capacity. */
export function linkLpLeastUtilization(
  network: Network,
  demands: readonly Demand[],
  { solver, tolerance = FINE_TOLERANCE }: LinkLpOptions = {},
): Promise<number> {
  return withProgram(network, demands, { solver, tolerance }, ({ model, capacities }) => {
    // The variable is the load allowed on the widest link, so that reduced costs stay well above the tolerance.
    const widest = capacities.reduce((most, capacity) => Math.max(most, capacity), 0) || 1;
    const entries = { indices: [...capacities.keys()], values: capacities.map((capacity) => -capacity / widest) };
    for (const row of capacities.keys()) model.setRowBounds(row, -Infinity, 0);
    model.addColumns([{ cost: 1, entries }]);
    return optimum(model) / widest;
  });
}

/** Minimises the peak above the limit, then the total overload, then the cost, and then the tie-break cost. */
export async function linkLpStages(
  network: Network,
  demands: readonly Demand[],
  options: LinkLpOptions = {},
): Promise<Stages> {
  const { utilizationLimit = 1, tolerance = FINE_TOLERANCE } = options;
  const utilization = await linkLpLeastUtilization(network, demands, options);
  const mostOverload = Math.max(0, (utilization * EASED) / utilizationLimit - 1);
  return withProgram(network, demands, { ...options, tolerance }, ({ model, unitMbps, capacities, ...flow }) => {
    const allowed = capacities.map((capacity) => capacity * utilizationLimit);
    allowed.forEach((load, row) => model.setRowBounds(row, -Infinity, load));
    model.addColumns(
      allowed.map((load, row) => ({ upper: mostOverload * load, entries: { indices: [row], values: [-1] } })),
    );
    const widest = allowed.reduce((most, load) => Math.max(most, load), 0) || 1;
    const overloadCosts = [...flow.costs.map(() => 0), ...allowed.map((load) => widest / load)];
    const overload = minimiseAndHold(model, overloadCosts) / widest;
    const cost = minimiseAndHold(model, flow.costs) * unitMbps;
    const tieBreakCost = options.tieBreak ? minimiseAndHold(model, flow.tieCosts) * unitMbps : cost;
    return { utilization, overload, cost, tieBreakCost };
  });
}

/** `costs` are of the first columns; the others cost nothing. */
function minimiseAndHold(model: LpModel, costs: number[]): number {
  for (let column = 0; column < model.columnCount; column++) model.setCost(column, costs.at(column) ?? 0);
  const least = Math.max(0, optimum(model));
  const indices = [...costs.keys()].filter((column) => costs[column] !== 0);
  model.addRows([{ upper: least * EASED, entries: { indices, values: indices.map((column) => costs[column]) } }]);
  return least;
}

function optimum(model: LpModel): number {
  const result = model.solve();
  if (result.status !== 'optimal') throw new SolverError(`The link-based LP ended as ${result.status}.`);
  return result.solution.objective;
}

async function withProgram<Result>(
  network: Network,
  demands: readonly Demand[],
  options: LinkLpOptions,
  use: (program: LinkProgram) => Result,
): Promise<Result> {
  const model = (options.solver ?? (await loadHighs())).createModel({ tolerance: options.tolerance });
  try {
    return use(stateLinkProgram(model, network, demands, options));
  } finally {
    model.dispose();
  }
}
