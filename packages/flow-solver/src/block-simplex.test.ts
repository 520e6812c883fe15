import { loadHighs } from '@pathloom/lp-core';
import { seededRuns } from '@pathloom/oracles/arbitraries';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BlockSimplex } from './block-simplex.js';
import { LpProgram } from './lp-program.js';

const [ROWS, BLOCKS] = [4, 6];
// Few distinct values make for many ties.
const small = fc.integer({ min: -3, max: 3 });
const shares = fc.record({
  block: fc.nat(BLOCKS - 1),
  cost: small,
  values: fc.array(small, { minLength: ROWS, maxLength: ROWS }),
});
const rounds = fc.record({
  row: fc.tuple(small, fc.nat(2), fc.nat(5)),
  shares: fc.array(shares, { maxLength: 10 }),
  factor: fc.constantFrom(1, 1, 0.01),
});

/** Grows a program round by round, and returns the objective of each solve with its worst breach of a row. */
function grow(program, steps) {
  const [columns, uppers] = [[], []];
  const results = steps.map(({ row: [upper, kind, penalty], shares: added, factor }, row) => {
    const crossing = columns.filter(({ values }) => values[row]);
    const entries = { indices: crossing.map(({ id }) => id), values: crossing.map(({ values }) => values[row]) };
    program.addRow(upper >= 0 && kind === 0 ? 0 : -Infinity, upper, entries);
    uppers.push(upper);
    const excess = program.addVariable(penalty, kind === 1 ? 3 : Infinity, { indices: [row], values: [-1] });
    columns.push({ id: excess, cost: penalty, values: Object.assign([], { [row]: -1 }) });
    for (const { block, cost, values } of added) {
      const indices = uppers.map((_, at) => at).filter((at) => values[at] !== 0);
      const id = program.addShare(block, cost, { indices, values: indices.map((at) => values[at]) });
      columns.push({ id, cost, values, isShare: true });
    }
    program.solve(Infinity);
    program.scaleShareCosts(factor);
    for (const column of columns) if (column.isShare) column.cost *= factor;
    const solution = program.solve(Infinity);
    const sum = (term) => columns.reduce((total, column) => total + term(column) * solution.values[column.id], 0);
    const breach = Math.max(...uppers.map((limit, at) => sum(({ values }) => values[at] ?? 0) - limit));
    return { objective: sum(({ cost }) => cost), breach };
  });
  program.dispose();
  return results;
}

// The solver falls back on HiGHS in silence, so only a direct comparison shows a fault here.
it('finds the optimum that HiGHS finds, as the program grows', async () => {
  const highs = await loadHighs();
  const property = fc.property(fc.array(rounds, { minLength: ROWS, maxLength: ROWS }), (steps) => {
    const expected = grow(new LpProgram(highs, 'primal'), steps);
    grow(new BlockSimplex(BLOCKS), steps).forEach(({ objective, breach }, round) => {
      expect(objective).toBeCloseTo(expected[round].objective, 7);
      expect(breach).toBeLessThan(1e-9);
    });
  });
  fc.assert(property, seededRuns(200));
});
