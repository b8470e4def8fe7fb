import { InputError } from "@setpack/core";
import { IntList, mix } from "@setpack/core/internal";
import { decode } from "../input/encoding.js";
import { LIMITS, megabytes } from "../limits.js";
import { Serials } from "./serials.js";

const EMPTY = 0;
let encoder: TextEncoder | undefined;

/** Distinct texts, numbered from 0 as they come. They are kept as UTF-8 in one array, with no string for each. */
export class Texts {
  count = 0;
  private pool: Uint8Array = new Uint8Array(256);
  private readonly starts = new IntList();
  /** Open addressing. A slot is a hash, and a name's number plus 1. */
  private slots: Int32Array = new Int32Array(64);
  private hashed = 0;
  private readonly serials = new Serials();
  private scratch: Uint8Array = new Uint8Array(256);
  /** Differs from run to run, so that no file can be made to collide. The numbering does not depend on it. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;

  constructor() {
    this.starts.push(0);
  }

  /** The number of a name, which is added if it is new. */
  add(bytes: Uint8Array, start: number, end: number): number {
    const serial = this.serials.serialOf(bytes, start, end, true);
    if (serial < 0) return this.addHashed(bytes, start, end);
    const known = this.serials.get(serial);
    if (known !== EMPTY) return known - 1;
    const twin = this.twinOfNew?.(bytes, start, end) ?? -1;
    if (twin >= 0) return twin;
    this.store(bytes, start, end);
    this.serials.set(serial, ++this.count);
    return this.count - 1;
  }

  private addHashed(bytes: Uint8Array, start: number, end: number): number {
    const hash = this.hash(bytes, start, end);
    const slot = this.slotOf(hash, bytes, start, end);
    if (this.slots[slot + 1] !== EMPTY) return this.slots[slot + 1] - 1;
    const twin = this.twinOfNew?.(bytes, start, end) ?? -1;
    if (twin >= 0) return twin;
    this.store(bytes, start, end);
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.count;
    if (3 * ++this.hashed > this.slots.length) this.grow();
    return this.count - 1;
  }

  /** The number of a name, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const serial = this.serials.serialOf(bytes, start, end, false);
    if (serial >= 0) return this.serials.get(serial) - 1;
    return this.slots[this.slotOf(this.hash(bytes, start, end), bytes, start, end) + 1] - 1;
  }

  /** `add`, for a string. */
  addText(text: string): number {
    const length = this.encode(text);
    return this.add(this.scratch, 0, length);
  }

  /** `find`, for a string. */
  findText(text: string): number {
    const length = this.encode(text);
    return this.find(this.scratch, 0, length);
  }

  /** Computes a number from the bytes of a text, without a string. */
  measure(name: number, of: (bytes: Uint8Array, start: number, end: number) => number): number {
    return of(this.pool, this.starts.items[name], this.starts.items[name + 1]);
  }

  /** Whether any text has a byte. It is much quicker than a look at each. */
  hasByte(byte: number): boolean {
    return this.pool.subarray(0, this.starts.items[this.count]).includes(byte);
  }

  /** Whether all are one prefix and a number, as programs write them. */
  get areSerial(): boolean {
    return this.hashed === 0;
  }

  text(name: number): string {
    return decode(this.pool, this.starts.items[name], this.starts.items[name + 1]);
  }

  /** `text` as a function that keeps only the names alive, and not the hash table. */
  lookup(): (name: number) => string {
    return lookupIn(this.pool, this.starts.items);
  }

  /** Asked before a text is stored: the number of an earlier one that it stands for, or -1. */
  protected twinOfNew?(bytes: Uint8Array, start: number, end: number): number;

  /** Writes a text to `scratch`, which it may replace, and returns its length in bytes. */
  private encode(text: string): number {
    if (this.scratch.length < 3 * text.length) this.scratch = new Uint8Array(6 * text.length);
    const { scratch } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 0x80) return (encoder ??= new TextEncoder()).encodeInto(text, scratch).written;
      scratch[at] = code;
    }
    return text.length;
  }

  private hash(bytes: Uint8Array, start: number, end: number): number {
    let hash = this.seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return mix(hash);
  }

  /** The slot that holds a name, or the empty one where it belongs. */
  private slotOf(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots, pool } = this;
    const starts = this.starts.items;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const next = slots[slot + 1];
      if (next === EMPTY) return slot;
      if (slots[slot] !== hash || starts[next] - starts[next - 1] !== end - start) continue;
      let at = start;
      for (let stored = starts[next - 1]; at < end && pool[stored] === bytes[at]; stored++) at++;
      if (at === end) return slot;
    }
  }

  private store(bytes: Uint8Array, start: number, end: number): void {
    let write = this.starts.items[this.count];
    const needed = write + end - start;
    if (needed > this.pool.length) {
      if (needed > LIMITS.nameBytes) {
        throw new InputError(`the names take more than the limit of ${megabytes(LIMITS.nameBytes)}`);
      }
      const larger = new Uint8Array(Math.min(2 * needed, LIMITS.nameBytes));
      larger.set(this.pool);
      this.pool = larger;
    }
    const { pool } = this;
    for (let at = start; at < end; at++) pool[write++] = bytes[at];
    this.starts.push(write);
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

function lookupIn(pool: Uint8Array, starts: Int32Array): (name: number) => string {
  return (name) => decode(pool, starts[name], starts[name + 1]);
}
