import type { SparseVector } from "./sparse-vector.js";

export const PRIMAL_TOLERANCE = 1e-7;
/** Rows go in blocks of two to this power, and a block is looked at again only when it has changed. */
const BLOCK_BITS = 5;

/** By row, the value and the bounds of the basic variable. It finds the row that is furthest out for its edge weight. */
export class BasicSolution {
  readonly lowers: Float64Array;
  readonly uppers: Float64Array;
  steps = 0;
  /** For each block: its steepest row, and how steep that is, or -1 if it has changed. */
  private readonly leaders: Int32Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly values: Float64Array,
    private readonly edgeWeights: Float64Array,
  ) {
    this.lowers = new Float64Array(values.length);
    this.uppers = new Float64Array(values.length);
    this.leaders = new Int32Array((values.length >> BLOCK_BITS) + 1);
    this.slopes = new Float64Array(this.leaders.length);
  }

  /** Puts another variable in a row. */
  bound(row: number, low: number, range: number): void {
    this.lowers[row] = low;
    this.uppers[row] = low + range;
    this.slopes[row >> BLOCK_BITS] = -1;
  }

  subtract(times: number, { values, rows, count }: SparseVector): void {
    for (let index = 0; index < count; index++) {
      this.values[rows[index]] -= times * values[rows[index]];
      this.slopes[rows[index] >> BLOCK_BITS] = -1;
    }
    this.steps += 3 * count;
  }

  /** -1 if all are within their bounds. */
  steepestRow(): number {
    const { slopes } = this;
    let best = 0;
    for (let block = 0; block < slopes.length; block++) {
      if (slopes[block] < 0) this.review(block);
      if (slopes[block] > slopes[best]) best = block;
    }
    this.steps += slopes.length;
    return slopes[best] > 0 ? this.leaders[best] : -1;
  }

  private review(block: number): void {
    const { values, lowers, uppers, edgeWeights } = this;
    let steepest = 0;
    for (
      let row = block << BLOCK_BITS, end = Math.min(values.length, (block + 1) << BLOCK_BITS);
      row < end;
      row++
    ) {
      const beyond = values[row] < lowers[row] ? lowers[row] - values[row] : values[row] - uppers[row];
      if (beyond > PRIMAL_TOLERANCE && beyond * beyond > steepest * edgeWeights[row]) {
        steepest = (beyond * beyond) / edgeWeights[row];
        this.leaders[block] = row;
      }
    }
    this.slopes[block] = steepest;
    this.steps += 2 << BLOCK_BITS;
  }
}
