import { ExactSum } from "./exact.js";
import { hasNegatives, type Matrix } from "./matrix.js";
import type { Model } from "./model.js";

/**
 * What a row asks of 0/1 columns: that one at most is chosen, nothing at all, or that their amounts keep some other
 * limits. A `mixed` row asks something with coefficients of both signs, which no element can.
 */
export type RowKind = "packing" | "idle" | "limits" | "mixed";

/** Tells the kind of each row, exactly. @param ceilings - For each column, 0 if it cannot be chosen. */
export function rowClassifier(
  { rows }: Model,
  matrix: Matrix,
  ceilings: ArrayLike<number>,
): (row: number) => RowKind {
  const { offsets, columns, values } = matrix;
  const [positives, negatives, pair] = [new ExactSum(), new ExactSum(), new ExactSum()];
  return (row) => {
    const lower = rows.lower.items[row];
    const upper = rows.upper.items[row];
    let smallest = Infinity;
    let secondSmallest = Infinity;
    positives.clear();
    negatives.clear();
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      if (ceilings[columns[at]] < 1) continue;
      const value = values[at];
      (value < 0 ? negatives : positives).add(Math.abs(value));
      secondSmallest = Math.min(secondSmallest, Math.max(smallest, value));
      smallest = Math.min(smallest, value);
    }
    const isMixed = hasNegatives(matrix, row);
    const isMetFromBelow = upper >= 0 && !negatives.exceeds(-lower);
    // Only in a row without negative entries have the ceilings ruled out a column that is too large on its own.
    if (isMetFromBelow && smallest < Infinity && !isMixed) {
      pair.clear().add(smallest);
      if (pair.add(secondSmallest === Infinity ? smallest : secondSmallest).exceeds(upper)) return "packing";
    }
    if (isMetFromBelow && !positives.exceeds(upper)) return "idle";
    return isMixed ? "mixed" : "limits";
  };
}
