import { lowestBit } from "@setpack/core/internal";
import { longer } from "./sparse-lists.js";
import { TINY, type SparseVector } from "./sparse-vector.js";

/** A product of matrices that each differ from the identity in one column. */
export class EtaFile {
  count = 0;
  /** The entries in all, apart from the pivots. */
  size = 0;
  pivotRows = new Int32Array(16);
  pivots = new Float64Array(16);
  starts = new Int32Array(17);
  rows = new Int32Array(64);
  values = new Float64Array(64);

  /** Keeps only the first so many. */
  truncate(count: number): void {
    this.count = count;
    this.size = this.starts[count];
  }

  /** Adds an entry to the column that is being written. */
  push(row: number, value: number): void {
    if (this.size === this.rows.length) {
      this.rows = longer(this.rows, this.size);
      this.values = longer(this.values, this.size);
    }
    this.rows[this.size] = row;
    this.values[this.size++] = value;
  }

  /** Ends that column. One that changes nothing is left out. */
  close(pivotRow: number, pivot: number): void {
    if (pivot === 1 && this.size === this.starts[this.count]) return;
    if (this.count === this.pivots.length) {
      this.pivotRows = longer(this.pivotRows, this.count);
      this.pivots = longer(this.pivots, this.count);
      this.starts = longer(this.starts, this.count + 1);
    }
    this.pivotRows[this.count] = pivotRow;
    this.pivots[this.count++] = pivot;
    this.starts[this.count] = this.size;
  }

  /** Solves with the product in place, and returns the steps that it took. */
  solve(vector: Float64Array): number {
    const { count, pivotRows, pivots, starts, rows, values } = this;
    let steps = count;
    for (let eta = 0; eta < count; eta++) {
      let factor = vector[pivotRows[eta]];
      if (factor < TINY && factor > -TINY) continue;
      vector[pivotRows[eta]] = factor /= pivots[eta];
      const end = starts[eta + 1];
      for (let at = starts[eta]; at < end; at++) vector[rows[at]] -= factor * values[at];
      steps += 2 + end - starts[eta];
    }
    return steps;
  }

  /** The same with its transpose. */
  solveTransposed(vector: Float64Array): number {
    const { count, pivotRows, pivots, starts, rows, values } = this;
    for (let eta = count - 1; eta >= 0; eta--) {
      let sum = vector[pivotRows[eta]];
      for (let at = starts[eta], end = starts[eta + 1]; at < end; at++) sum -= vector[rows[at]] * values[at];
      vector[pivotRows[eta]] = sum / pivots[eta];
    }
    return 3 * count + this.size;
  }

  /** `solve` that keeps the list of a sparse vector. */
  solveListed(vector: SparseVector): number {
    const { count, pivotRows } = this;
    let steps = count;
    for (let eta = 0; eta < count; eta++)
      if (vector.isListed[pivotRows[eta]]) steps += this.apply(eta, vector);
    return steps;
  }

  /** `solveTransposed` that keeps the list of a sparse vector. */
  solveTransposedListed(vector: SparseVector): number {
    const steps = this.solveTransposed(vector.values);
    for (let eta = 0; eta < this.count; eta++)
      if (vector.values[this.pivotRows[eta]] !== 0) vector.add(this.pivotRows[eta], 0);
    return steps + this.count;
  }

  protected apply(eta: number, vector: SparseVector): number {
    const { starts, rows, values } = this;
    const row = this.pivotRows[eta];
    if (Math.abs(vector.values[row]) < TINY) return 2;
    const factor = (vector.values[row] /= this.pivots[eta]);
    for (let at = starts[eta], end = starts[eta + 1]; at < end; at++)
      vector.add(rows[at], -factor * values[at]);
    return 6 + 3 * (starts[eta + 1] - starts[eta]);
  }
}

/** A triangular factor: each row is a pivot once at most, and a column reaches only rows whose pivots come later. */
export class TriangularFile extends EtaFile {
  /** For each row, one more than the number of its column, or 0. */
  private readonly etaOf: Int32Array;
  private readonly pending: Int32Array;

  constructor(size: number) {
    super();
    this.etaOf = new Int32Array(size);
    this.pending = new Int32Array((size >> 5) + 1);
  }

  /** Call this once all columns are written. */
  index(): void {
    this.etaOf.fill(0);
    for (let eta = 0; eta < this.count; eta++) this.etaOf[this.pivotRows[eta]] = eta + 1;
  }

  /** Visits only the columns that the vector reaches (Hall and McKinnon, 2005). */
  override solveListed(vector: SparseVector): number {
    const { etaOf, pending } = this;
    const words = (this.count + 31) >> 5;
    let steps = words;
    for (let word = 0, seen = 0; word < words;) {
      for (; seen < vector.count; seen++) {
        const eta = etaOf[vector.rows[seen]] - 1;
        if (eta >= 0) pending[eta >> 5] |= 1 << (eta & 31);
      }
      while (word < words && pending[word] === 0) word++;
      if (word === words) break;
      const eta = 32 * word + lowestBit(pending[word]);
      pending[word] &= pending[word] - 1;
      steps += 6 + this.apply(eta, vector);
    }
    return steps + 2 * vector.count;
  }
}
