/** A first-in, first-out queue of numbers below a limit, which holds each at most once. */
export class WorkQueue {
  length = 0;
  private readonly items: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.queued = new Uint8Array(limit);
  }

  push(item: number): void {
    if (this.queued[item]) return;
    this.queued[item] = 1;
    const at = this.head + this.length++;
    this.items[at < this.items.length ? at : at - this.items.length] = item;
  }

  shift(): number {
    const item = this.items[this.head++];
    if (this.head === this.items.length) this.head = 0;
    this.length--;
    this.queued[item] = 0;
    return item;
  }
}
