// Some writers, such as CBC's, drop the mark of an integer from a column that is fixed.
import type { Matrix } from "./matrix.js";
import type { Model } from "./model.js";

/** The continuous columns that are fixed at 1 and have entries as a set would: some, and only in rows of one sign. */
export function continuousOnes({ rows, columns, whole }: Model, matrix: Matrix): number[] {
  const { offsets, values } = matrix;
  const candidates = new Set<number>();
  for (let column = 0; column < columns.count; column++) {
    if (!whole.items[column] && columns.lower.items[column] === 1 && columns.upper.items[column] === 1)
      candidates.add(column);
  }
  if (candidates.size === 0) return [];
  const inRows = new Set<number>();
  for (let row = 0; row < rows.count; row++) {
    const [start, end] = [offsets[row], offsets[row + 1]];
    let isMixed = false;
    for (let at = start; at < end; at++) isMixed ||= values[at] < 0 !== values[start] < 0;
    for (let at = start; at < end; at++) {
      const column = matrix.columns[at];
      if (isMixed) candidates.delete(column);
      else if (candidates.has(column)) inRows.add(column);
    }
  }
  return [...inRows].filter((column) => candidates.has(column));
}
