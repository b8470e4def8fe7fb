import { ExactSum } from "./exact.js";
import { hasNegatives, type Matrix } from "./matrix.js";
import type { Model } from "./model.js";

/** The most that each integer column can be, by its own bound and by the rows that have no negative entry. */
export function ceilingsOf({ rows, columns }: Model, matrix: Matrix): Float64Array {
  const { offsets, values } = matrix;
  const ceilings = columns.upper.toArray().map(Math.floor);
  const twice = new ExactSum();
  for (let row = 0; row < rows.count; row++) {
    const upper = rows.upper.items[row];
    if (hasNegatives(matrix, row)) continue;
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
export function checkBinary({ columns, whole }: Model, ceilings: Float64Array, column: number): void {
  const lower = columns.lower.items[column];
  const upper = columns.upper.items[column];
  if (!whole.items[column]) throw columns.refusal(column, "is continuous; only 0/1 columns are supported");
  if (lower > 1 || lower <= -1) throw columns.refusal(column, `has the lower bound ${lower}, not 0 or 1`);
  if (upper < 0) throw columns.refusal(column, `has the upper bound ${upper}, not 0 or 1`);
  if (ceilings[column] > 1)
    throw columns.refusal(column, "may be more than 1, but a set is chosen once at most");
}
