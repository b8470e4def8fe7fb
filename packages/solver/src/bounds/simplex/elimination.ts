import { IntList } from "@setpack/core/internal";
import type { EtaFile } from "./eta-file.js";
import { SparseLists } from "./sparse-lists.js";
import { TINY } from "./sparse-vector.js";

/** A pivot is at least this share of the largest entry in its column, and at least the second. */
const PIVOT_SHARE = 0.1;
const LEAST_PIVOT = 1e-8;

/** Sparse Gaussian elimination of a square matrix: singletons first, and then pivots in short columns and rows (Markowitz, 1957). */
export class Elimination {
  /** Once a row has its pivot, the rest of it is a row of the upper factor. */
  readonly rows: SparseLists;
  /** For each column, the row of its pivot, or -1 if it depends on the others. */
  readonly pivotRowOf: Int32Array;
  /** For each row its pivot, or 0 if it has none. */
  readonly pivots: Float64Array;
  /** The rows in the order of their pivots. */
  readonly order = new IntList();
  steps = 0;
  /** The rows in which each column has, or once had, an entry. */
  private readonly columns: SparseLists;
  private readonly counts: Int32Array;
  private readonly openColumns: Int32Array;
  private openCount = 0;
  private readonly singleColumns = new IntList();
  private readonly singleRows = new IntList();
  /** The pivot row by column, and for each column the last update that has met it. */
  private readonly spread: Float64Array;
  private readonly met: Int32Array;
  private update = 0;

  constructor(private readonly size: number) {
    this.rows = new SparseLists(size);
    this.columns = new SparseLists(size);
    this.pivotRowOf = new Int32Array(size);
    this.pivots = new Float64Array(size);
    this.counts = new Int32Array(size);
    this.openColumns = new Int32Array(size);
    this.spread = new Float64Array(size);
    this.met = new Int32Array(size);
  }

  clear(): void {
    this.rows.clear();
    this.columns.clear();
    this.pivotRowOf.fill(-1);
    this.pivots.fill(0);
    this.counts.fill(0);
    this.met.fill(0);
    this.order.length = this.update = 0;
    this.steps = 30 * this.size;
  }

  addEntry(row: number, column: number, value: number): void {
    this.rows.append(row, column, value);
    this.columns.append(column, row, 0);
    this.counts[column]++;
    this.steps += 12;
  }

  /** Writes the lower factor. */
  run(lower: EtaFile): void {
    const { size, rows, counts, pivots, pivotRowOf, singleColumns, singleRows } = this;
    for (let index = 0; index < size; index++) {
      this.openColumns[index] = index;
      if (counts[index] === 1) singleColumns.push(index);
      if (rows.lengths[index] === 1) singleRows.push(index);
    }
    this.openCount = size;
    for (;;) {
      if (singleColumns.length === 0 && singleRows.length > 0) {
        const row = singleRows.pop();
        const at = rows.starts[row];
        if (pivots[row] === 0 && rows.lengths[row] === 1 && Math.abs(rows.values[at]) > LEAST_PIVOT)
          this.eliminate(row, rows.keys[at], lower);
        continue;
      }
      const column = singleColumns.length > 0 ? singleColumns.pop() : this.takeShortestColumn();
      if (column < 0) return;
      const row = pivotRowOf[column] < 0 ? this.bestRowIn(column) : -1;
      if (row >= 0) this.eliminate(row, column, lower);
    }
  }

  private takeShortestColumn(): number {
    const { openColumns, counts, pivotRowOf } = this;
    let best = -1;
    let fewest = Infinity;
    let index = 0;
    while (index < this.openCount && fewest > 2) {
      const column = openColumns[index];
      if (pivotRowOf[column] >= 0) openColumns[index] = openColumns[--this.openCount];
      else if (counts[column] < fewest) fewest = counts[openColumns[(best = index++)]];
      else index++;
    }
    this.steps += 2 * index;
    if (best < 0) return -1;
    const column = openColumns[best];
    openColumns[best] = openColumns[--this.openCount];
    return column;
  }

  /** The shortest row with a large enough entry, or -1. */
  private bestRowIn(column: number): number {
    const { rows, columns, pivots } = this;
    const start = columns.starts[column];
    const end = start + columns.lengths[column];
    let largest = 0;
    for (let at = start; at < end; at++) {
      const row = columns.keys[at];
      const place = pivots[row] === 0 ? rows.find(row, column) : -1;
      largest = Math.max(largest, (columns.values[at] = place < 0 ? 0 : Math.abs(rows.values[place])));
      if (place >= 0) this.steps += place - rows.starts[row];
    }
    const least = Math.max(LEAST_PIVOT, PIVOT_SHARE * largest);
    let best = -1;
    for (let at = start; at < end; at++) {
      const row = columns.keys[at];
      if (columns.values[at] >= least && (best < 0 || rows.lengths[row] < rows.lengths[best])) best = row;
    }
    return best;
  }

  private eliminate(pivotRow: number, column: number, lower: EtaFile): void {
    const { rows, columns, pivots, spread, counts } = this;
    const place = rows.find(pivotRow, column);
    const pivot = (pivots[pivotRow] = rows.values[place]);
    rows.remove(pivotRow, place);
    this.pivotRowOf[column] = pivotRow;
    this.order.push(pivotRow);
    const start = rows.starts[pivotRow];
    const end = start + rows.lengths[pivotRow];
    for (let at = start; at < end; at++) spread[rows.keys[at]] = rows.values[at];
    for (let index = 0; index < columns.lengths[column]; index++) {
      const row = columns.keys[columns.starts[column] + index];
      const at = pivots[row] === 0 ? rows.find(row, column) : -1;
      if (at < 0) continue;
      const factor = rows.values[at] / pivot;
      rows.remove(row, at);
      lower.push(row, factor);
      if (end > start) this.subtract(row, pivotRow, factor);
      if (rows.lengths[row] === 1) this.singleRows.push(row);
    }
    lower.close(pivotRow, 1);
    for (let at = start; at < end; at++) {
      spread[rows.keys[at]] = 0;
      if (--counts[rows.keys[at]] === 1) this.singleColumns.push(rows.keys[at]);
    }
  }

  private subtract(row: number, pivotRow: number, factor: number): void {
    const { rows, spread, met } = this;
    const { keys, values } = rows;
    const update = ++this.update;
    for (let first = rows.starts[row], at = first + rows.lengths[row] - 1; at >= first; at--) {
      const column = keys[at];
      if (spread[column] === 0) continue;
      met[column] = update;
      if (Math.abs((values[at] -= factor * spread[column])) > TINY) continue;
      rows.remove(row, at);
      this.counts[column]--;
    }
    for (let at = rows.starts[pivotRow], end = at + rows.lengths[pivotRow]; at < end; at++)
      if (met[keys[at]] !== update) this.addEntry(row, keys[at], -factor * values[at]);
    this.steps += 10 + 3 * rows.lengths[row] + 2 * rows.lengths[pivotRow];
  }
}
