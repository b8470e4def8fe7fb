/** A copy with twice the room that is needed. */
export function longer<Numbers extends Int32Array | Float64Array>(array: Numbers, length: number): Numbers {
  const larger = new (array.constructor as new (length: number) => Numbers)(2 * length);
  larger.set(array);
  return larger;
}

/** Lists of numbered values in flat arrays. One that outgrows its room moves to the end of the arrays. */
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
