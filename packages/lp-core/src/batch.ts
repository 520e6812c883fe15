import type { Column, Row, SparseVector } from './model.js';

/** Rows or columns in compressed sparse form: those of vector `i` are the entries from `starts[i]` to `starts[i + 1]`. */
export interface RowBatch {
  lower: Float64Array;
  upper: Float64Array;
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

export interface ColumnBatch extends RowBatch {
  cost: Float64Array;
  /** Positions in the batch. */
  integers: number[];
}

/** Checks rows and packs them for a back end. */
export function packRows(rows: readonly Row[], columnCount: number): RowBatch {
  return pack(rows, -Infinity, columnCount, 'column');
}

/** Checks columns and packs them for a back end. */
export function packColumns(columns: readonly Column[], rowCount: number): ColumnBatch {
  const cost = new Float64Array(columns.length);
  const integers: number[] = [];
  columns.forEach((column, position) => {
    cost[position] = checkCost(column.cost ?? 0);
    if (column.integer) integers.push(position);
  });
  return { ...pack(columns, 0, rowCount, 'row'), cost, integers };
}

const NO_ENTRIES: SparseVector = { indices: [], values: [] };

function pack(vectors: readonly Row[], defaultLower: number, width: number, across: string): RowBatch {
  const starts = new Int32Array(vectors.length + 1);
  vectors.forEach(({ entries = NO_ENTRIES }, i) => (starts[i + 1] = starts[i] + entries.indices.length));
  const batch = {
    lower: new Float64Array(vectors.length),
    upper: new Float64Array(vectors.length),
    starts,
    indices: new Int32Array(starts[vectors.length]),
    values: new Float64Array(starts[vectors.length]),
  };
  vectors.forEach(({ lower = defaultLower, upper = Infinity, entries = NO_ENTRIES }, i) => {
    checkBounds(lower, upper);
    batch.lower[i] = lower;
    batch.upper[i] = upper;
    const { indices, values } = entries;
    if (indices.length !== values.length) {
      throw new RangeError(`${indices.length} indices were given with ${values.length} values.`);
    }
    let ascending = true;
    for (let k = 0; k < indices.length; k++) {
      batch.indices[starts[i] + k] = checkIndex(indices[k], width, across);
      batch.values[starts[i] + k] = checkSize(values[k], COEFFICIENT_LIMIT, 'coefficient');
      if (k > 0 && indices[k] <= indices[k - 1]) ascending = false;
    }
    if (!ascending && new Set(batch.indices.subarray(starts[i], starts[i + 1])).size < indices.length) {
      throw new RangeError(`A ${across} appears twice in one list of entries. Add its coefficients up.`);
    }
  });
  return batch;
}

export function checkIndex(index: number, count: number, what: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new RangeError(`There is no ${what} ${index}: the model has ${count}.`);
}

// HiGHS reads costs and bounds from 1e20 as infinite and refuses coefficients from 1e15. GLPK takes them literally.
const VALUE_LIMIT = 1e20;
const COEFFICIENT_LIMIT = 1e15;

export function checkCost(cost: number): number {
  return checkSize(cost, VALUE_LIMIT, 'cost');
}

export function checkBounds(lower: number, upper: number): void {
  if (!(lower <= upper && lower < Infinity && upper > -Infinity)) {
    throw new RangeError(`No number lies between the bounds ${lower} and ${upper}.`);
  }
  if (lower > -Infinity) checkSize(lower, VALUE_LIMIT, 'finite bound');
  if (upper < Infinity) checkSize(upper, VALUE_LIMIT, 'finite bound');
}

function checkSize(value: number, limit: number, what: string): number {
  if (Math.abs(value) < limit) return value;
  throw new RangeError(`A ${what} must be a number of size below ${limit.toExponential()}, not ${value}.`);
}
