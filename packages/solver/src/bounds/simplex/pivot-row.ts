import type { Program } from "../../program/program.js";
import type { ScaledMatrix } from "./scaled-matrix.js";
import { TINY, type SparseVector } from "./sparse-vector.js";

/** A row of the simplex tableau, for the variables that can move. */
export class PivotRow {
  /** By variable, and zero for all that are not listed. */
  readonly entries: Float64Array;
  readonly variables: Int32Array;
  count = 0;
  /** The sets that are not fixed, and the entries of their columns. */
  readonly open: Int32Array;
  openCount = 0;
  openEntries = 0;

  /** @param directions - Zero for a variable that is basic or fixed. */
  constructor(
    private readonly program: Program,
    private readonly matrix: ScaledMatrix,
    private readonly directions: Int8Array,
  ) {
    this.entries = new Float64Array(directions.length);
    this.variables = new Int32Array(directions.length);
    this.open = new Int32Array(program.setCount);
  }

  /** Multiplies a row of the inverse by the matrix, by rows or by columns, whichever reads less. Returns the steps. */
  compute(inverseRow: SparseVector): number {
    const { entries, variables, directions } = this;
    const { setCount, elementOffsets } = this.program;
    for (let index = 0; index < this.count; index++) entries[variables[index]] = 0;
    let count = 0;
    let rowEntries = 0;
    for (let index = 0; index < inverseRow.count; index++) {
      const row = inverseRow.rows[index];
      const entry = inverseRow.values[row];
      if (entry < TINY && entry > -TINY) continue;
      rowEntries += elementOffsets[row + 1] - elementOffsets[row];
      if (directions[setCount + row] !== 0) entries[(variables[count++] = setCount + row)] = entry;
    }
    const rowSteps = 2 * rowEntries;
    const columnSteps = this.openEntries + 4 * this.openCount;
    this.count =
      rowSteps < columnSteps ? this.addRows(inverseRow, count) : this.addColumns(inverseRow.values, count);
    return 4 * inverseRow.count + Math.min(rowSteps, columnSteps) + 6 * this.count;
  }

  private addRows(inverseRow: SparseVector, listed: number): number {
    const { entries, variables, directions } = this;
    const { elementOffsets, elementSets } = this.program;
    const { elementAmounts } = this.matrix;
    let count = listed;
    for (let index = 0; index < inverseRow.count; index++) {
      const row = inverseRow.rows[index];
      const factor = inverseRow.values[row];
      if (factor < TINY && factor > -TINY) continue;
      for (let at = elementOffsets[row], end = elementOffsets[row + 1]; at < end; at++) {
        const set = elementSets[at];
        if (directions[set] === 0) continue;
        if (entries[set] === 0) variables[count++] = set;
        // An entry that cancels must not look unlisted.
        entries[set] = entries[set] + factor * elementAmounts[at] || 1e-100;
      }
    }
    return count;
  }

  private addColumns(inverseRow: Float64Array, listed: number): number {
    const { entries, variables, directions, open, openCount, matrix } = this;
    let count = listed;
    for (let index = 0; index < openCount; index++) {
      const set = open[index];
      if (directions[set] === 0) continue;
      const entry = matrix.times(inverseRow, set);
      if (entry > TINY || entry < -TINY) entries[(variables[count++] = set)] = entry;
    }
    return count;
  }
}
