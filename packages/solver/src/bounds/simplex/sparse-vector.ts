/** An entry below this counts as cancelled. */
export const TINY = 1e-12;

/** A vector that lists where it may be other than zero, so that work on it can cost less than its length. */
export class SparseVector {
  readonly values: Float64Array;
  readonly rows: Int32Array;
  readonly isListed: Uint8Array;
  count = 0;
  /** The share of entries that its recent solves have listed. */
  density = 0;

  constructor(length: number) {
    this.values = new Float64Array(length);
    this.rows = new Int32Array(length);
    this.isListed = new Uint8Array(length);
  }

  clear(): this {
    const { values, rows, isListed, count } = this;
    if (8 * count > values.length) {
      values.fill(0);
      isListed.fill(0);
    } else for (let index = 0; index < count; index++) values[rows[index]] = isListed[rows[index]] = 0;
    this.count = 0;
    return this;
  }

  add(row: number, value: number): void {
    this.values[row] += value;
    if (this.isListed[row]) return;
    this.isListed[row] = 1;
    this.rows[this.count++] = row;
  }

  /** Makes the list afresh after `values` have been written to directly. */
  relist(): void {
    const { values, rows, isListed } = this;
    let count = 0;
    for (let row = 0; row < values.length; row++) {
      const isKept = Math.abs(values[row]) > TINY;
      isListed[row] = +isKept;
      if (isKept) rows[count++] = row;
      else values[row] = 0;
    }
    this.count = count;
  }
}
