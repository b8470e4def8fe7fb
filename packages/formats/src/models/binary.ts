import { removeAuxiliaries } from "./auxiliary.js";
import { ExactSum } from "./exact.js";
import { flipNegativeRows, hasNegatives, type Matrix } from "./matrix.js";
import type { Model } from "./model.js";

/** What is left of a model without its constants and slacks: columns that are 0 or 1. */
export interface Binary {
  /** No row of it has only negative entries. */
  readonly matrix: Matrix;
  /** For each column, 1 if it was a constant or a slack. */
  readonly isAuxiliary: Uint8Array;
  /** For each of the others, the most that it can be. */
  readonly ceilings: Float64Array;
}

/** Changes the matrix and the bounds of the rows in place. Throws for a column that is not 0 or 1. */
export function binaryPart(model: Model, matrix: Matrix): Binary {
  const isAuxiliary = removeAuxiliaries(model, matrix);
  flipNegativeRows(model, matrix);
  const ceilings = ceilingsOf(model, matrix);
  for (let column = 0; column < model.columns.count; column++) {
    if (!isAuxiliary[column]) checkBinary(model, ceilings, column);
  }
  return { matrix, isAuxiliary, ceilings };
}

/** The most that each integer column can be, by its own bound and by the rows that have no negative entry. */
function ceilingsOf({ rows, columns, cuts }: Model, matrix: Matrix): Float64Array {
  const { offsets, values } = matrix;
  const ceilings = columns.upper.toArray().map(Math.floor);
  const twice = new ExactSum();
  for (let row = 0; row < rows.count; row++) {
    const upper = rows.upper.items[row];
    // A user cut that can never hold is wrong, and says nothing of its columns.
    if (hasNegatives(matrix, row) || (upper < 0 && cuts.has(row))) continue;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const column = matrix.columns[at];
      const value = values[at];
      if (value > upper) ceilings[column] = Math.min(ceilings[column], 0);
      else if (ceilings[column] > 1 && twice.clear().add(value).add(value).exceeds(upper))
        ceilings[column] = 1;
    }
  }
  return ceilings;
}

/** Throws if a column can be anything but 0 or 1. */
function checkBinary({ columns, whole }: Model, ceilings: Float64Array, column: number): void {
  const lower = columns.lower.items[column];
  const upper = columns.upper.items[column];
  if (!whole.items[column]) throw columns.refusal(column, "is continuous; only 0/1 columns are supported");
  if (lower > 1 || lower <= -1) throw columns.refusal(column, `has the lower bound ${lower}, not 0 or 1`);
  if (upper < 0) throw columns.refusal(column, `has the upper bound ${upper}, not 0 or 1`);
  if (ceilings[column] > 1)
    throw columns.refusal(column, "may be more than 1, but a set is chosen once at most");
}
