import type { Constraints } from "@setpack/core";
import { IntList, transpose, type SetLists } from "@setpack/core/internal";
import type { Matrix } from "./matrix.js";
import type { Model } from "./model.js";

/** Which rows and columns of a model become elements and sets, and which are left out with a warning. */
export class Reading {
  readonly rows = new IntList();
  readonly columns = new IntList();
  readonly zeroColumns = new IntList();
  readonly ignoredCuts = new IntList();
  /** Absent for a plain packing. */
  limits: Omit<Constraints, "sense" | "amounts"> | undefined;
}

/** The elements of each set, and for a reading with limits their amounts. It uses the matrix up. */
export function listsOf(
  model: Model,
  matrix: Matrix,
  { rows, columns, limits }: Reading,
): Omit<SetLists, "weights"> & { amounts: Float64Array | null } {
  const setOf = new Int32Array(model.columns.count).fill(-1);
  for (let set = 0; set < columns.length; set++) setOf[columns.items[set]] = set;
  const offsets = new Int32Array(rows.length + 1);
  const { columns: sets, values } = matrix;
  for (let element = 0, write = 0; element < rows.length; element++) {
    const row = rows.items[element];
    for (let at = matrix.offsets[row]; at < matrix.offsets[row + 1]; at++) {
      if (setOf[sets[at]] < 0) continue;
      values[write] = values[at];
      sets[write++] = setOf[sets[at]];
    }
    offsets[element + 1] = write;
  }
  const [setOffsets, setElements] = transpose(offsets, sets, columns.length);
  const amounts = limits ? new Float64Array(setElements.length) : null;
  if (amounts) {
    // The elements of a set ascend, so its entries come in the order of its list.
    const next = setOffsets.slice();
    for (let at = 0; at < amounts.length; at++) amounts[next[sets[at]]++] = values[at];
  }
  return { elementCount: rows.length, setOffsets, setElements, amounts };
}
