import type { GLPK, LP, Result } from 'glpk.js/node';
import type { Solution } from './model.js';

export interface Bounds {
  lower: number;
  upper: number;
}

export interface StoredColumn extends Bounds {
  cost: number;
  integer: boolean;
}

export interface StoredRow extends Bounds {
  /** glpk.js knows columns by name. Ours are named by their index. */
  terms: { name: string; coef: number }[];
}

/** A whole model, kept in JavaScript because glpk.js keeps nothing between solves. */
export interface Problem {
  maximize: boolean;
  columns: StoredColumn[];
  rows: StoredRow[];
}

/** States a problem for glpk.js, with each row multiplied by its scale. */
export function encode(glpk: GLPK, { maximize, columns, rows }: Problem, rowScales?: number[]): LP {
  return {
    name: 'model',
    objective: {
      name: 'objective',
      direction: maximize ? glpk.GLP_MAX : glpk.GLP_MIN,
      vars: columns.map(({ cost }, column) => ({ name: String(column), coef: cost })),
    },
    subjectTo: rows.map(({ lower, upper, terms }, row) => {
      const scale = rowScales?.[row] ?? 1;
      return {
        name: String(row),
        vars: scale === 1 ? terms : terms.map(({ name, coef }) => ({ name, coef: coef * scale })),
        bnds: encodeBounds(glpk, lower * scale, upper * scale),
      };
    }),
    bounds: columns.map(({ lower, upper }, column) => ({ name: String(column), ...encodeBounds(glpk, lower, upper) })),
    generals: columns.flatMap(({ integer }, column) => (integer ? [String(column)] : [])),
  };
}

function encodeBounds(glpk: GLPK, lb: number, ub: number): { type: number; lb: number; ub: number } {
  if (lb === -Infinity) return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
  if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
  return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
}

/** Reads the answer to what `encode` stated. */
export function decode(
  { columns, rows }: Problem,
  { z, vars, dual }: Result['result'],
  rowScales?: number[],
): Solution {
  return {
    objective: z,
    values: Float64Array.from(columns, (_, column) => vars[column]),
    duals: dual ? Float64Array.from(rows, (_, row) => dual[row] * (rowScales?.[row] ?? 1)) : new Float64Array(),
  };
}

/** For each row, the power of two that centres its coefficients on 1. A power of two adds no rounding error. */
export function balancingScales({ rows }: Problem): number[] {
  return rows.map(({ terms }) => {
    if (terms.length === 0) return 1;
    const meanExponent = terms.reduce((sum, { coef }) => sum + Math.log2(Math.abs(coef)), 0) / terms.length;
    return 2 ** -Math.round(meanExponent);
  });
}

/** Whether a point meets every bound, to a tolerance that grows with the size of the numbers summed. */
export function isFeasible({ columns, rows }: Problem, values: Float64Array, tolerance: number): boolean {
  const within = ({ lower, upper }: Bounds, value: number, size: number): boolean =>
    Math.max(lower - value, value - upper) <= tolerance * (1 + size / 1000);
  return (
    columns.every((bounds, column) => within(bounds, values[column], Math.abs(values[column]))) &&
    rows.every((row) => {
      let sum = 0;
      let size = 0;
      for (const { name, coef } of row.terms) {
        const term = coef * values[Number(name)];
        sum += term;
        size += Math.abs(term);
      }
      return within(row, sum, size);
    })
  );
}
