import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadGlpk } from './glpk.js';
import { loadHighs, type LpModel, type LpResult, type LpSolver, type Solution } from './index.js';

interface Bounds {
  lower: number;
  upper: number;
}

interface Program {
  sense: 'minimize' | 'maximize';
  columns: (Bounds & { cost: number; integer?: boolean })[];
  rows: (Bounds & { weights: number[] })[];
}

const RUNS = { seed: 7, numRuns: 250 };
const small = fc.integer({ min: -5, max: 5 });
const method = fc.constantFrom('auto', 'primal', 'dual');
const sometimes = fc.constantFrom(false, false, true);
const dot = (a: number[], b: ArrayLike<number>) => a.reduce((sum, value, index) => sum + value * b[index], 0);
const dense = (values: number[]) => ({ indices: values.map((_, index) => index), values });

/** Free, one-sided, ranged or fixed. */
const anyBounds = fc.tuple(small, fc.nat(8), sometimes, sometimes).map(([start, width, noLower, noUpper]) => ({
  lower: noLower ? -Infinity : start - width,
  upper: noUpper ? Infinity : start + width,
}));

/** In halves, so that half of them are fractional. */
const narrowBounds = fc
  .tuple(small, fc.nat(7))
  .map(([start, width]) => ({ lower: start / 2, upper: (start + width) / 2 }));

function programs(bounds: fc.Arbitrary<Bounds>, integer: fc.Arbitrary<boolean>, most: number): fc.Arbitrary<Program> {
  return fc.integer({ min: 1, max: most }).chain((count) => {
    const length = { minLength: count, maxLength: count };
    const column = fc.tuple(bounds, small, integer).map(([range, cost, integer]) => ({ ...range, cost, integer }));
    const row = fc.tuple(anyBounds, fc.array(small, length)).map(([range, weights]) => ({ ...range, weights }));
    return fc.record({
      sense: fc.constantFrom('minimize', 'maximize'),
      columns: fc.array(column, length),
      rows: fc.array(row, { maxLength: most }),
    });
  });
}

const linearPrograms = programs(anyBounds, fc.constant(false), 6);

function isFeasible({ columns, rows }: Program, point: ArrayLike<number>): boolean {
  const within = ({ lower, upper }: Bounds, value: number) => value >= lower - 1e-6 && value <= upper + 1e-6;
  return (
    columns.every((column, j) => within(column, point[j])) && rows.every((row) => within(row, dot(row.weights, point)))
  );
}

/** A feasible point and prices that meet complementary slackness prove each other optimal. */
function expectCertificate(program: Program, { objective, values, duals }: Solution): void {
  const { sense, columns, rows } = program;
  expect(isFeasible(program, values)).toBe(true);
  expect(objective).toBeCloseTo(
    dot(
      columns.map(({ cost }) => cost),
      values,
    ),
    5,
  );
  const priced = [
    ...rows.map((row, i) => ({ ...row, price: duals[i], value: dot(row.weights, values) })),
    ...columns.map((column, j) => ({
      ...column,
      price:
        column.cost -
        dot(
          rows.map(({ weights }) => weights[j]),
          duals,
        ),
      value: values[j],
    })),
  ];
  let dualObjective = 0;
  for (const { lower, upper, price, value } of priced) {
    if (Math.abs(price) < 1e-7) continue;
    const binding = price > 0 === (sense === 'minimize') ? lower : upper;
    expect(value).toBeCloseTo(binding, 5);
    dualObjective += price * binding;
  }
  expect(dualObjective).toBeCloseTo(objective, 4);
}

function integerPoints(columns: Bounds[]): number[][] {
  if (columns.length === 0) return [[]];
  const [{ lower, upper }, ...others] = columns;
  const tails = integerPoints(others);
  const points = [];
  for (let value = Math.ceil(lower); value <= upper; value++) points.push(...tails.map((tail) => [value, ...tail]));
  return points;
}

function build(solver: LpSolver, { sense, columns, rows }: Program): LpModel {
  const model = solver.createModel({ sense });
  model.addColumns(columns);
  model.addRows(rows.map((row) => ({ ...row, entries: dense(row.weights) })));
  return model;
}

function solveFresh(solver: LpSolver, program: Program): LpResult {
  const model = build(solver, program);
  const result = model.solve();
  model.dispose();
  return result;
}

const edits = fc.record({
  kind: fc.constantFrom('cost', 'column bounds', 'row bounds', 'new column', 'new row'),
  index: fc.nat(100),
  cost: small,
  bounds: anyBounds,
  weights: fc.array(small, { minLength: 16, maxLength: 16 }),
  method,
});

describe.each([
  ['highs', loadHighs, loadGlpk],
  ['glpk', loadGlpk, loadHighs],
])('%s on random programs', (_, load, loadOther) => {
  let solver: LpSolver;
  let other: LpSolver;
  beforeAll(async () => {
    [solver, other] = await Promise.all([load(), loadOther()]);
  });

  it('proves each optimum by duality, and names the same outcome as the other back end', () => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(linearPrograms, (program) => {
        const { status, solution } = solveFresh(solver, program);
        seen.add(status);
        expect(status).toBe(solveFresh(other, program).status);
        if (solution) expectCertificate(program, solution);
      }),
      RUNS,
    );
    expect(seen).toEqual(new Set(['optimal', 'infeasible', 'unbounded']));
  });

  it('agrees with enumeration on integer programs', () => {
    const seen = new Set<string>();
    fc.assert(
      fc.property(programs(narrowBounds, fc.constant(true), 4), (program) => {
        const costs = program.columns.map(({ cost }) => cost);
        const objectives = integerPoints(program.columns)
          .filter((point) => isFeasible(program, point))
          .map((point) => dot(costs, point));
        const { status, solution } = solveFresh(solver, program);
        seen.add(status);
        expect(status).toBe(objectives.length > 0 ? 'optimal' : 'infeasible');
        if (!solution) return;
        const best = program.sense === 'minimize' ? Math.min(...objectives) : Math.max(...objectives);
        expect(solution.objective).toBeCloseTo(best, 5);
        expect(dot(costs, solution.values)).toBeCloseTo(best, 9);
        expect(isFeasible(program, solution.values) && solution.values.every(Number.isInteger)).toBe(true);
      }),
      RUNS,
    );
    expect(seen).toEqual(new Set(['optimal', 'infeasible']));
  });

  it('agrees with one linear program for each value of the integer column of a mixed program', () => {
    fc.assert(
      fc.property(linearPrograms, narrowBounds, (linear, range) => {
        const [{ cost }, ...others] = linear.columns;
        const cases = integerPoints([range]).map(([value]) =>
          solveFresh(other, { ...linear, columns: [{ cost, lower: value, upper: value }, ...others] }),
        );
        const { status, solution } = solveFresh(solver, {
          ...linear,
          columns: [{ cost, ...range, integer: true }, ...others],
        });
        const expected = ['unbounded', 'optimal'].find((name) => cases.some((result) => result.status === name));
        expect(status).toBe(expected ?? 'infeasible');
        if (!solution) return;
        const objectives = cases.flatMap((result) => result.solution?.objective ?? []);
        expect(solution.objective).toBeCloseTo(Math[linear.sense === 'minimize' ? 'min' : 'max'](...objectives), 3);
      }),
      RUNS,
    );
  });

  it('answers after each edit as a fresh model does', () => {
    fc.assert(
      fc.property(linearPrograms, fc.array(edits, { minLength: 3, maxLength: 8 }), (start, steps) => {
        const program = structuredClone(start);
        const { columns, rows } = program;
        const model = build(solver, program);
        model.solve();
        for (const { kind, index, cost, bounds, weights, method } of steps) {
          const column = index % columns.length;
          if (kind === 'cost') {
            model.setCost(column, cost);
            columns[column].cost = cost;
          } else if (kind === 'column bounds') {
            model.setColumnBounds(column, bounds.lower, bounds.upper);
            Object.assign(columns[column], bounds);
          } else if (kind === 'new column') {
            expect(model.addColumns([{ ...bounds, cost, entries: dense(weights.slice(0, rows.length)) }])).toBe(
              columns.length,
            );
            columns.push({ ...bounds, cost });
            rows.forEach((row, i) => row.weights.push(weights[i]));
          } else if (kind === 'row bounds' && rows.length > 0) {
            model.setRowBounds(index % rows.length, bounds.lower, bounds.upper);
            Object.assign(rows[index % rows.length], bounds);
          } else {
            const row = { ...bounds, weights: weights.slice(0, columns.length) };
            expect(model.addRows([{ ...bounds, entries: dense(row.weights) }])).toBe(rows.length);
            rows.push(row);
          }
          const { status, solution } = model.solve({ method });
          expect(status).toBe(solveFresh(other, program).status);
          if (solution) expectCertificate(program, solution);
        }
        model.dispose();
      }),
      RUNS,
    );
  });
});
