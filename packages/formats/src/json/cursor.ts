import { InputError } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import { plainNumberAt } from "../build/decimal.js";
import type { Names } from "../build/names.js";
import { concat } from "../input/chunks.js";
import { decode } from "../input/encoding.js";
import type { Text } from "../input/text.js";
import { LIMITS, megabytes } from "../limits.js";

export const QUOTE = 34;
export const OPEN_LIST = 91;
export const CLOSE_LIST = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;
/** From `peek`: the file has ended. */
export const END = -1;
const COMMA = 44;
const COLON = 58;
const CAPITAL_I = 73;
const BACKSLASH = 92;
const LETTER_N = 110;

/** Thrown when a step runs into the end of the bytes at hand. */
const STARVED = Symbol("starved");

/**
 * Reads JSON from a stream of bytes, in steps. A step that runs out of bytes is run again from its start with more,
 * so it can be written as if the whole file were there. `JSON.parse` would need the file as one string and an object
 * for each set, and names no line.
 */
export class JsonCursor {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  line = 1;
  /** The last string without its quotes, or the last bare word. */
  start = 0;
  end = 0;
  private kind: "plain" | "escaped" | "bare" = "plain";
  private complete = false;

  /** Repeats a step until it returns false. A step must change nothing lasting until it has read all it needs. */
  async run(text: Text, step: () => boolean): Promise<void> {
    while (this.starves(step)) {
      const parts = [this.bytes.subarray(this.at)];
      const held = parts[0].length;
      if (held > LIMITS.lineBytes) {
        throw this.error(`one value is longer than the limit of ${megabytes(LIMITS.lineBytes)}`);
      }
      // Doubling keeps the time linear when one step spans many chunks.
      for (let added = 0; added <= held && held + added <= LIMITS.lineBytes && !this.complete;) {
        const next = await text.chunks.next();
        if (next.done) this.complete = true;
        else added += parts[parts.push(next.value) - 1].length;
      }
      this.bytes = concat(parts);
      this.at = 0;
    }
  }

  private starves(step: () => boolean): boolean {
    let { at, line } = this;
    try {
      do {
        this.skipSpace();
        ({ at, line } = this);
      } while (step());
      return false;
    } catch (error) {
      if (error !== STARVED) throw error;
      this.at = at;
      this.line = line;
      return true;
    }
  }

  private skipSpace(): void {
    const { bytes } = this;
    let { at } = this;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === 10) this.line++;
      else if (byte !== 32 && byte !== 13 && byte !== 9) break;
    }
    this.at = at;
  }

  /** Skips white space, and returns the next byte, or `END`. */
  peek(): number {
    this.skipSpace();
    if (this.at < this.bytes.length) return this.bytes[this.at];
    if (!this.complete) throw STARVED;
    return END;
  }

  /** Reads the given byte, if it is next. */
  take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Reads `null`, if it is next. */
  takeNull(): boolean {
    if (this.peek() !== LETTER_N) return false;
    this.skip();
    return true;
  }

  /** Reads `Infinity`, as Python writes it, if it is next. */
  takeInfinity(): boolean {
    if (this.peek() !== CAPITAL_I) return false;
    this.bare();
    if (decode(this.bytes, this.start, this.end) === "Infinity") return true;
    this.rewound();
    return false;
  }

  /** Reads on, and then returns to this place, also if the reading fails. */
  lookAhead<Result>(read: () => Result): Result {
    const { at, line } = this;
    try {
      return read();
    } finally {
      this.at = at;
      this.line = line;
    }
  }

  /** Reads a value, or returns the `InputError` that this ends in, with the cursor before the value again. */
  attempt(read: () => void): InputError | undefined {
    const { at, line } = this;
    try {
      read();
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.at = at;
      this.line = line;
      return error;
    }
  }

  /** Inside a list or object: reads its end and returns false, or reads the comma before any item but the first. */
  hasItem(close: number, isFirst: boolean): boolean {
    if (this.take(close)) return false;
    if (!isFirst && !this.take(COMMA)) throw this.unexpected(`"," or "${String.fromCharCode(close)}"`);
    return true;
  }

  /** Reads a key and its colon. The key is then the last string. */
  key(): void {
    if (this.peek() !== QUOTE) throw this.unexpected("a key in double quotes");
    this.string();
    if (!this.take(COLON)) throw this.unexpected('":"');
  }

  /** Reads a string or a number. */
  scalar(what: string): void {
    if (this.peek() === QUOTE) this.string();
    else if (Number.isNaN(this.bare())) throw this.rewound().unexpected(what);
  }

  /** Reads a finite number, which may be in quotes. */
  number(what: string): number {
    this.scalar(what);
    const value = plainNumberAt(this.bytes, this.start, this.end);
    if (Number.isFinite(value)) return value;
    throw this.error(`expected ${what}, got ${quote(decode(this.bytes, this.start, this.end))}`);
  }

  /** The last string or number as text. A whole number keeps all its digits, and `1.0` is `1`. */
  text(): string {
    const raw = decode(this.bytes, this.start, this.end);
    if (this.kind === "plain") return raw;
    if (this.kind === "bare") return this.isVerbatim() ? raw : String(Number(raw));
    try {
      const text = JSON.parse(`"${raw}"`) as string;
      if (!/\p{Cs}/u.test(text)) return text;
    } catch {
      // Reported below, with the line.
    }
    throw this.error(`the string ${quote(raw)} has a bad escape`);
  }

  /** Adds the last string or number to some names. */
  addTo(names: Names): number {
    return this.isVerbatim() ? names.add(this.bytes, this.start, this.end) : names.addText(this.text());
  }

  /** Reads any value, and calls `onKey` after each key inside it. */
  skip(onKey?: () => void): void {
    const open: number[] = [];
    for (let isFirst = false; ; isFirst = false) {
      const byte = this.peek();
      if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        this.at++;
        isFirst = true;
        if (open.push(byte === OPEN_LIST ? CLOSE_LIST : CLOSE_OBJECT) > LIMITS.jsonDepth) {
          throw this.error(`the JSON is nested deeper than the limit of ${LIMITS.jsonDepth} levels`);
        }
      } else if (byte === QUOTE) this.string();
      else if (
        Number.isNaN(this.bare()) &&
        !/^(?:true|false|null|NaN|Infinity)$/.test(decode(this.bytes, this.start, this.end))
      ) {
        throw this.rewound().unexpected("a value");
      }
      for (; open.length > 0 && !this.hasItem(open[open.length - 1], isFirst); isFirst = false) open.pop();
      if (open.length === 0) return;
      if (open[open.length - 1] !== CLOSE_OBJECT) continue;
      this.key();
      onKey?.();
    }
  }

  error(reason: string): InputError {
    return new InputError(reason, { line: this.line });
  }

  /** An error that says what should have come next. */
  unexpected(what: string): InputError {
    const byte = this.peek();
    if (byte === END) return this.error(`the file is cut short: expected ${what}`);
    if (this.at + 80 > this.bytes.length && !this.complete) throw STARVED;
    const next = decode(this.bytes, this.at, Math.min(this.at + 80, this.bytes.length));
    const word = /^"([^"\n]*)|^[^\s,:[\]{}"]+|^[^]/u.exec(next) ?? [next];
    const found =
      byte === OPEN_LIST ? "a list" : byte === OPEN_OBJECT ? "an object" : quote(word[1] ?? word[0]);
    return this.error(`expected ${what}, got ${byte === QUOTE ? "the string " : ""}${found}`);
  }

  private rewound(): this {
    this.at = this.start;
    return this;
  }

  private isVerbatim(): boolean {
    if (this.kind !== "bare") return this.kind === "plain";
    for (let at = this.start; at < this.end; at++) {
      if (this.bytes[at] > 57 || this.bytes[at] === 46) return false;
    }
    return true;
  }

  private string(): void {
    const { bytes } = this;
    let at = (this.start = this.at + 1);
    this.kind = "plain";
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        this.end = at;
        this.at = at + 1;
        return;
      }
      if (byte === 10) throw this.error("a string is not closed on its line");
      if (byte !== BACKSLASH) continue;
      this.kind = "escaped";
      at++;
    }
    throw this.complete ? this.error("the file is cut short inside a string") : STARVED;
  }

  /** Reads a word without quotes, and returns its value as a number, or NaN. */
  private bare(): number {
    const { bytes } = this;
    let at = (this.start = this.at);
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= QUOTE || byte === COMMA || byte === COLON || (byte | 32) >= OPEN_OBJECT) break;
    }
    if (at === bytes.length && !this.complete) throw STARVED;
    this.kind = "bare";
    this.end = this.at = at;
    return plainNumberAt(bytes, this.start, at);
  }
}
