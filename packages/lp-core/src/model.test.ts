import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import { loadGlpk } from './glpk.js';
import { type Column, loadHighs, type LpModel, type LpSolver, type ModelOptions, type Row } from './index.js';

const dense = (...values: number[]) => ({ indices: values.map((_, index) => index), values });
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 7));

/** Cornuéjols and Dawande's market split: taking nothing is feasible, and proving the optimum takes hours. */
function marketSplit(withSlack: boolean): [Column[], Row[]] {
  let state = 1;
  const weights = Array.from({ length: 7 }, () =>
    Array.from({ length: 60 }, () => (state = (state * 48271) % 2147483647) % 100),
  );
  const columns = weights[0].map((_, item) => ({
    cost: -weights.reduce((sum, row) => sum + row[item], 0),
    upper: 1,
    integer: true,
  }));
  const rows = weights.map((row) => {
    const half = Math.floor(row.reduce((sum, weight) => sum + weight) / 2);
    return { lower: withSlack ? 0 : half, upper: half, entries: dense(...row) };
  });
  return [columns, rows];
}

describe.each([
  ['highs', loadHighs],
  ['glpk', loadGlpk],
])('%s', (name, load) => {
  let solver: LpSolver;
  const models: LpModel[] = [];
  beforeAll(async () => {
    solver = await load();
  });
  afterEach(() => models.splice(0).forEach((model) => model.dispose()));

  function build(columns: Column[], rows: Row[] = [], options?: ModelOptions): LpModel {
    const model = solver.createModel(options);
    models.push(model);
    model.addColumns(columns);
    model.addRows(rows);
    return model;
  }

  /** Hillier and Lieberman's Wyndor Glass problem. */
  const wyndor = () =>
    build(
      [{ cost: 3 }, { cost: 5 }],
      [
        { upper: 4, entries: dense(1, 0) },
        { upper: 12, entries: dense(0, 2) },
        { upper: 18, entries: dense(3, 2) },
      ],
      { sense: 'maximize' },
    );

  it('has its name', () => expect(solver.name).toBe(name));

  it.each(['auto', 'primal', 'dual'] as const)('finds a textbook optimum and its prices by method %s', (method) => {
    const { status, solution } = wyndor().solve({ method });
    expect(status).toBe('optimal');
    expect(solution!.objective).toBeCloseTo(36, 7);
    expect([...solution!.values]).toEqual(near(2, 6));
    expect([...solution!.duals]).toEqual(near(0, 1.5, 1));
  });

  it.each([
    ['minimize', 3, 1],
    ['minimize', -3, 4],
    ['maximize', 3, 4],
    ['maximize', -3, 1],
  ] as const)('prices a ranged row: %s %d x', (sense, cost, x) => {
    const model = build([{ cost, lower: -Infinity }], [{ lower: 2, upper: 8, entries: dense(2) }], { sense });
    const { values, duals } = model.solve().solution!;
    expect([...values, ...duals]).toEqual(near(x, cost / 2));
  });

  it('keeps a row that tightens a bound only slightly', () => {
    const rows = [{ lower: 0.0005, entries: dense(1) }];
    const { values, duals } = build([{ cost: 1 }], rows).solve().solution!;
    expect([...values, ...duals]).toEqual(near(0.0005, 1));
    const mixed = build([{ cost: 1 }, { cost: -1, upper: 2, integer: true }], rows);
    expect([...mixed.solve().solution!.values]).toEqual(near(0.0005, 2));
    expect(build([{ upper: 0.0001 }], rows).solve()).toEqual({ status: 'infeasible' });
  });

  it('solves a model whose rows differ in size by 1e12', () => {
    const rows = [
      { upper: 12e-6, entries: dense(0, 2e-6) },
      { upper: 18e6, entries: dense(3e6, 2e6) },
      { lower: 0.0005, entries: dense(0, 0, 1) },
    ];
    const { values, duals } = build([{ cost: -3 }, { cost: -5 }, { cost: 1 }], rows).solve().solution!;
    expect([...values, duals[0] / 1e6, duals[1] * 1e6]).toEqual(near(2, 6, 0.0005, -1.5, -1));
  });

  describe.each([false, true])('integer: %s', (integer) => {
    it('names an unbounded model, and keeps its costs', () => {
      const model = build([{ cost: -1, integer }, { integer }], [{ upper: 1, entries: dense(1, -1) }]);
      expect(model.solve()).toEqual({ status: 'unbounded' });
      model.setColumnBounds(1, 0, 4);
      expect(model.solve().solution!.objective).toBeCloseTo(-5, 7);
    });

    it('calls a model infeasible even if its objective has no bound', () => {
      const rows = [
        { lower: 1, entries: dense(1, -1) },
        { lower: 1, entries: dense(-1, 1) },
      ];
      expect(
        build(
          [
            { cost: -1, integer },
            { cost: -1, integer },
          ],
          rows,
        ).solve(),
      ).toEqual({ status: 'infeasible' });
    });

    it('names an unbounded model that presolve takes for infeasible', () => {
      const columns = [{ lower: -Infinity, upper: 0 }, { lower: -1, upper: 1 }, { cost: -1 }, { upper: 1, integer }];
      const rows = [
        { lower: 0, entries: dense(1, -1, 1) },
        { lower: -3, entries: dense(-3, 1, -1) },
      ];
      expect(build(columns, rows).solve()).toEqual({ status: 'unbounded' });
    });

    it('solves a model without rows', () => {
      const model = build([
        { cost: 2, lower: -3, integer },
        { cost: -1, lower: -Infinity, upper: -2 },
      ]);
      expect([...model.solve().solution!.values]).toEqual(near(-3, -2));
      model.setCost(0, -1);
      expect(model.solve()).toEqual({ status: 'unbounded' });
    });

    it('is out of time at once with a limit of 0, and takes a limit of years', () => {
      const model = build([{ cost: -1, integer }], [{ upper: 3, entries: dense(1) }]);
      expect(model.solve({ timeLimitSeconds: 0 })).toEqual({ status: 'time-limit' });
      expect(model.solve({ timeLimitSeconds: 3e6 }).status).toBe('optimal');
      expect(model.solve({ timeLimitSeconds: 1e12 }).status).toBe('optimal');
    });
  });

  it('solves a model without columns', () => {
    const model = build([]);
    expect(model.solve().solution!.objective).toBe(0);
    model.addRows([{ lower: 1 }, { upper: 5 }]);
    expect(model.solve()).toEqual({ status: 'infeasible' });
    model.setRowBounds(0, 0, 1);
    expect([...model.solve().solution!.duals]).toEqual([0, 0]);
    model.setRowBounds(0, 2, 3);
    model.addColumns([{ cost: 1, entries: dense(1, 1) }]);
    expect(model.solve().solution!.objective).toBeCloseTo(2, 7);
  });

  it('calls a model infeasible when only its relaxation is unbounded', () => {
    const columns = [{ upper: 9, integer: true }, { upper: 9, integer: true }, { cost: -1 }];
    expect(build(columns, [{ lower: 1, upper: 2, entries: dense(3, -3) }]).solve()).toEqual({ status: 'infeasible' });
  });

  it('rounds the bounds of integer columns inwards', () => {
    const model = build([
      { cost: 1, lower: 0.5, upper: 3.5, integer: true },
      { cost: -1, upper: 0.3 / 0.1, integer: true },
    ]);
    expect(model.solve().solution).toEqual({ objective: -2, values: Float64Array.of(1, 3), duals: new Float64Array() });
    model.setColumnBounds(0, 0.2, 0.8);
    expect(model.solve()).toEqual({ status: 'infeasible' });
    model.setColumnBounds(0, -1.5, 0.8);
    expect([...model.solve().solution!.values]).toEqual([-1, 3]);
  });

  it('returns the incumbent at the time limit', () => {
    const [columns, rows] = marketSplit(true);
    const { status, solution } = build(columns, rows).solve({ timeLimitSeconds: 1.5 });
    expect(status).toBe('time-limit');
    const { values, objective, duals } = solution!;
    expect(values.every((value) => value === 0 || value === 1)).toBe(true);
    expect(objective).toBeCloseTo(
      values.reduce((sum, value, item) => sum + value * columns[item].cost!, 0),
      3,
    );
    for (const { upper, entries } of rows) {
      expect(values.reduce((sum, value, item) => sum + value * entries!.values[item], 0)).toBeLessThanOrEqual(upper!);
    }
    expect(duals).toHaveLength(0);
  });

  it('has no solution at the time limit if it found none, and gives the next solve its own time', () => {
    const [columns, rows] = marketSplit(false);
    const model = build(columns, rows);
    expect(model.solve({ timeLimitSeconds: 1 })).toEqual({ status: 'time-limit' });
    rows.forEach((_, row) => model.setRowBounds(row, 0, Infinity));
    expect(model.solve({ timeLimitSeconds: 0.9 }).status).toBe('optimal');
  });

  it('stops a linear program at the time limit, and finishes it later', () => {
    // An assignment problem: by the rearrangement inequality, the best match pairs i with size - 1 - i.
    const size = 60;
    const model = build(
      [],
      Array.from({ length: 2 * size }, () => ({ lower: 1, upper: 1 })),
    );
    model.addColumns(
      Array.from({ length: size * size }, (_, cell) => {
        const [i, j] = [Math.floor(cell / size), cell % size];
        return { cost: i * j, entries: { indices: [i, size + j], values: [1, 1] } };
      }),
    );
    expect(model.solve({ timeLimitSeconds: 1e-6 }).status).toBe('time-limit');
    expect(model.solve().solution!.objective).toBeCloseTo((size * (size - 1) * (size - 2)) / 6, 5);
  });

  it('calls a solution within the gap optimal', () => {
    const [columns, rows] = marketSplit(true);
    const { status, solution } = build(columns, rows).solve({ mipGap: 0.1 });
    expect(status).toBe('optimal');
    expect(-solution!.objective).toBeGreaterThan(0.85 * rows.reduce((sum, { upper }) => sum + upper!, 0));
  });

  it.each<[string, (model: LpModel) => unknown]>([
    ['an unknown row', (model) => model.addColumns([{ cost: 9 }, { entries: dense(1, 1, 1, 1) }])],
    ['an unknown column', (model) => model.setCost(2, 1)],
    ['a repeated index', (model) => model.addRows([{ entries: { indices: [1, 1], values: [1, 2] } }])],
    ['lists of unequal length', (model) => model.addRows([{ entries: { indices: [0], values: [] } }])],
    ['a cost that is no number', (model) => model.setCost(0, NaN)],
    ['a huge cost', (model) => model.setCost(0, 1e20)],
    ['a huge coefficient', (model) => model.addRows([{ entries: dense(1e15) }])],
    ['a huge bound', (model) => model.setColumnBounds(0, 1e20, Infinity)],
    ['crossed bounds', (model) => model.setRowBounds(0, 2, 1)],
    ['a negative time limit', (model) => model.solve({ timeLimitSeconds: -1 })],
    ['a negative gap', (model) => model.solve({ mipGap: -1 })],
    ['an unknown method', (model) => model.solve({ method: 'barrier' as 'auto' })],
    ['an unknown sense', () => solver.createModel({ sense: 'max' as 'maximize' })],
    ['a tolerance of 0', () => solver.createModel({ tolerance: 0 })],
  ])('refuses %s and stays as it was', (_, call) => {
    const model = wyndor();
    expect(() => call(model)).toThrow(RangeError);
    expect([model.rowCount, model.columnCount, model.solve().solution!.objective]).toEqual(near(3, 2, 36));
  });

  it('can be disposed twice, but not used afterwards', () => {
    const model = wyndor();
    const { values } = model.solve().solution!;
    model.dispose();
    model.dispose();
    expect(() => model.solve()).toThrow('disposed');
    expect([...values]).toEqual(near(2, 6));
  });
});
