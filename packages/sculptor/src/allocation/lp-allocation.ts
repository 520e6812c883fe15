import { type Column, type LpModel, type LpSolver, type Solution, SolverError } from '@pathloom/lp-core';
import type { Compiled } from '../compile.js';
import type { Tariff } from '../problem.js';
import type { Exposure } from '../routes.js';
import { addFlow, dearestRoute, emptyFlows, EXCESS_CHARGE, type Flows } from './flows.js';

/** The same allocation as the flow solver's, as a general linear program. */
export function allocateByLp(solver: LpSolver, compiled: Compiled, tariff: Tariff, exposure: Exposure): Flows {
  const model = solver.createModel({ tolerance: 1e-9 });
  try {
    const { starts, ingressOf, siteOf, ingressCount } = compiled;
    const { rates, costs, segments, peakWeights, utilizationCost } = tariff;
    const unit = rates.reduce((most, rate) => Math.max(most, rate), 0) || 1;
    // Row r: what arrives at resource r equals the sum of its segments and its excess.
    model.addRows(segments.map(() => ({ lower: 0, upper: 0 })));
    const routes: { group: number; option: number }[] = [];
    const columns: Column[] = [];
    rates.forEach((rate, group) => {
      const options = Array.from({ length: starts[group + 1] - starts[group] }, (_, at) => starts[group] + at);
      const exposed = options.filter((option) => exposure[option] > 0);
      if (exposed.length === 0 || rate === 0) return;
      const row = model.addRows([{ lower: rate / unit, upper: rate / unit }]);
      for (const option of exposed) {
        routes.push({ group, option });
        const indices = [ingressOf[option], siteOf[ingressOf[option]], row];
        columns.push({ cost: costs[option], entries: { indices, values: [1, 1, 1] } });
      }
    });
    model.addColumns(columns);
    const peak = model.addColumns([{ cost: 1 }]);
    const level = model.addColumns([{ upper: 0 }]);
    const charge = utilizationCost === undefined ? EXCESS_CHARGE * dearestRoute(tariff) : 0;
    const peakRows: number[] = [];
    const allCosts = [...columns.map(({ cost = 0 }) => cost), 1, 0];
    segments.forEach((own, resource) => {
      const entries = { indices: [resource], values: [-1] };
      const { end: capacity, cost: lastCost } = own[own.length - 1];
      const parts = own.map(({ end, cost }, at) => ({
        cost,
        upper: (end - (at > 0 ? own[at - 1].end : 0)) / unit,
        entries,
      }));
      const first = model.addColumns(parts);
      allCosts.push(...parts.map(({ cost }) => cost));
      if (peakWeights && resource < ingressCount && peakWeights[resource] > 0) {
        const [indices, values] = [parts.map((_, at) => first + at), parts.map(() => peakWeights[resource])];
        peakRows.push(model.addRows([{ upper: 0, entries: { indices: [...indices, peak], values: [...values, -1] } }]));
      }
      if (capacity === Infinity) return;
      const excess = model.addColumns([{ cost: lastCost + charge, entries }]);
      allCosts.push(lastCost + charge);
      model.addRows([{ upper: 0, entries: { indices: [excess, level], values: [1, -capacity / unit] } }]);
    });

    let solution = model.solve().solution;
    if (!solution) {
      for (const row of peakRows) model.setRowBounds(row, -Infinity, Infinity);
      solution = solveOverloaded(
        model,
        level,
        allCosts,
        utilizationCost === undefined ? undefined : utilizationCost / unit,
      );
    }
    const flows = emptyFlows(compiled);
    for (const [column, { group, option }] of routes.entries()) {
      const rate = solution.values[column] * unit;
      if (rate > 1e-10 * rates[group]) addFlow(compiled, flows, group, option, rate);
    }
    return flows;
  } finally {
    model.dispose();
  }
}

/** `level` is the column of the maximum utilization less 1. With no price, that is minimised first. */
function solveOverloaded(model: LpModel, level: number, costs: number[], price: number | undefined): Solution {
  const optimum = (): Solution => {
    const { status, solution } = model.solve();
    if (!solution) throw new SolverError(`The solver took a solvable allocation for ${status}.`);
    return solution;
  };
  model.setColumnBounds(level, 0, Infinity);
  if (price === undefined) {
    costs.forEach((_, column) => model.setCost(column, Number(column === level)));
    model.setColumnBounds(level, 0, (1 + optimum().objective) * (1 + 1e-9) - 1);
    costs.forEach((cost, column) => model.setCost(column, cost));
  } else model.setCost(level, price);
  return optimum();
}
