// Sparse vectors in flat arrays, which grow as needed and are used again from one factorisation to the next.

/** An entry below this counts as cancelled. */
export const TINY = 1e-12;

function longer<Numbers extends Int32Array | Float64Array>(array: Numbers, length: number): Numbers {
  const larger = new (array.constructor as new (length: number) => Numbers)(2 * length);
  larger.set(array);
  return larger;
}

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
}

/** Lists of numbered values. One that outgrows its room moves to the end of the arrays. */
export class SparseLists {
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  keys = new Int32Array(64);
  values = new Float64Array(64);
  private readonly rooms: Int32Array;
  private used = 0;

  constructor(count: number) {
    this.starts = new Int32Array(count);
    this.lengths = new Int32Array(count);
    this.rooms = new Int32Array(count);
  }

  clear(): void {
    this.lengths.fill(0);
    this.rooms.fill(0);
    this.used = 0;
  }

  /** It may replace `keys` and `values`. */
  append(list: number, key: number, value: number): void {
    if (this.lengths[list] === this.rooms[list]) this.move(list);
    const at = this.starts[list] + this.lengths[list]++;
    this.keys[at] = key;
    this.values[at] = value;
  }

  /** The place of a key in the arrays, or -1. */
  find(list: number, key: number): number {
    const { keys } = this;
    for (let at = this.starts[list], end = at + this.lengths[list]; at < end; at++)
      if (keys[at] === key) return at;
    return -1;
  }

  /** The list's last entry takes the place. */
  remove(list: number, at: number): void {
    const last = this.starts[list] + --this.lengths[list];
    this.keys[at] = this.keys[last];
    this.values[at] = this.values[last];
  }

  private move(list: number): void {
    const length = this.lengths[list];
    const start = this.used;
    this.used += this.rooms[list] = 2 * length + 6;
    if (this.used > this.keys.length) {
      this.keys = longer(this.keys, this.used);
      this.values = longer(this.values, this.used);
    }
    const { keys, values } = this;
    for (let index = 0, from = this.starts[list]; index < length; index++) {
      keys[start + index] = keys[from + index];
      values[start + index] = values[from + index];
    }
    this.starts[list] = start;
  }
}
