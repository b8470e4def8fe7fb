import { transpose } from "@setpack/core/internal";
import { decimalSum } from "./exact.js";
import type { Model } from "./model.js";

/** The coefficients of a model by row, with each column once and no zeros. */
export interface Matrix {
  readonly offsets: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function matrixOf({ rows, columns, entryRows, entryColumns, entryValues }: Model): Matrix {
  const oneEach = new Int32Array(entryRows.length + 1);
  for (let entry = 0; entry < oneEach.length; entry++) oneEach[entry] = entry;
  const [offsets, order] = transpose(oneEach, entryRows.items, rows.count);
  const matrix = { offsets, columns: oneEach, values: new Float64Array(order.length) };
  const sums = new Float64Array(columns.count);
  for (let row = 0, start = 0, write = 0; row < rows.count; row++) {
    const end = offsets[row + 1];
    for (let at = start; at < end; at++) {
      const column = entryColumns.items[order[at]];
      const value = entryValues.items[order[at]];
      sums[column] = sums[column] === 0 ? value : decimalSum(sums[column], value);
    }
    for (; start < end; start++) {
      const column = entryColumns.items[order[start]];
      if (sums[column] === 0) continue;
      matrix.columns[write] = column;
      matrix.values[write++] = sums[column];
      sums[column] = 0;
    }
    offsets[row + 1] = write;
  }
  return matrix;
}

export function hasNegatives({ offsets, values }: Matrix, row: number): boolean {
  for (let at = offsets[row]; at < offsets[row + 1]; at++) if (values[at] < 0) return true;
  return false;
}

/** Takes the entries of the marked columns out, in place. */
export function dropColumns({ offsets, columns, values }: Matrix, isDropped: Uint8Array): void {
  for (let row = 0, at = 0, write = 0; row + 1 < offsets.length; row++) {
    for (; at < offsets[row + 1]; at++) {
      if (isDropped[columns[at]]) continue;
      columns[write] = columns[at];
      values[write++] = values[at];
    }
    offsets[row + 1] = write;
  }
}

/** Turns each row of only negative entries round, so that `-x - y >= -1` becomes `x + y <= 1`. */
export function flipNegativeRows({ rows }: Model, { offsets, values }: Matrix): void {
  for (let row = 0; row < rows.count; row++) {
    let at = offsets[row];
    while (at < offsets[row + 1] && values[at] < 0) at++;
    if (at < offsets[row + 1] || at === offsets[row]) continue;
    for (at = offsets[row]; at < offsets[row + 1]; at++) values[at] *= -1;
    [rows.lower.items[row], rows.upper.items[row]] = [-rows.upper.items[row], -rows.lower.items[row]];
  }
}

/** A matrix with one more row for each of some columns, which holds just a 1 in that column. */
export function withUnitRows(matrix: Matrix, units: Int32Array): Matrix {
  if (units.length === 0) return matrix;
  const rowCount = matrix.offsets.length - 1;
  const size = matrix.offsets[rowCount];
  const offsets = new Int32Array(rowCount + units.length + 1);
  const columns = new Int32Array(size + units.length);
  const values = new Float64Array(columns.length).fill(1);
  offsets.set(matrix.offsets);
  for (let unit = 1; unit <= units.length; unit++) offsets[rowCount + unit] = size + unit;
  columns.set(matrix.columns.subarray(0, size));
  columns.set(units, size);
  values.set(matrix.values.subarray(0, size));
  return { offsets, columns, values };
}
