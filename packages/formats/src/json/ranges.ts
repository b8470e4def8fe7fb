// Reads the values that state limits. Each reader takes any JSON, since other files use the same keys for other things.
import { InputError } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import { mayNameQuantity, namesQuantity, wordsOf } from "../vocabulary.js";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE, type JsonCursor } from "./cursor.js";
import { namesOneElement } from "./members.js";

/** An object that may hold a `min` and a `max`. */
export interface Entry {
  readonly line: number;
  id?: string;
  min?: number;
  max?: number | null;
  /** Whether the element is known to be in no set, as an empty row of an integer program is. */
  isUnused?: boolean;
  /** The first other key, and the first that sounds like a limit. */
  otherKey?: string;
  doubtfulKey?: string;
}

const MIN_KEY = /^min(?:imum)?$/;
const MAX_KEY = /^(?:max(?:imum)?|capacity)$/;

export function statesLimit({ min, max }: Entry): boolean {
  return min !== undefined || max !== undefined;
}

function isScalarAhead(cursor: JsonCursor): boolean {
  const first = cursor.peek();
  return first >= QUOTE && first <= 57;
}

function readMax(cursor: JsonCursor): number | null {
  return cursor.takeNull() || cursor.takeInfinity() ? null : cursor.number("a number or null as the max");
}

/** Reads the object ahead. */
export function readEntry(cursor: JsonCursor): Entry {
  cursor.take(OPEN_OBJECT);
  const entry: Entry = { line: cursor.line };
  for (let isFirst = true; cursor.hasItem(CLOSE_OBJECT, isFirst); isFirst = false) {
    cursor.key();
    const key = cursor.text();
    const words = /^[a-z]+$/.test(key) ? key : wordsOf(key);
    const side = MIN_KEY.test(words) ? "min" : MAX_KEY.test(words) ? "max" : undefined;
    if (side && entry[side] !== undefined) throw cursor.error(`the ${side} is given twice`);
    if (side === "min") entry.min = cursor.takeNull() ? 0 : cursor.number("a number as the min");
    else if (side === "max") entry.max = readMax(cursor);
    else if (
      (words === "id" || (entry.id === undefined && namesOneElement(words))) &&
      isScalarAhead(cursor)
    ) {
      cursor.scalar("an element as a string or a number");
      entry.id = cursor.text();
    } else {
      entry.isUnused ||= key === "unused" && cursor.peek() === "t".charCodeAt(0);
      cursor.skip();
      entry.otherKey ??= key;
      if (namesQuantity(words) || mayNameQuantity(words) || /\bmin\b/.test(words)) entry.doubtfulKey ??= key;
    }
  }
  return entry;
}

/** Reads the objects in a list, or in an object by name. Other items are passed over. */
export function readEntries(cursor: JsonCursor): { entries: Entry[]; hasNumbersByName: boolean } {
  const entries: Entry[] = [];
  let hasNumbersByName = false;
  const isList = cursor.take(OPEN_LIST);
  if (!isList) cursor.take(OPEN_OBJECT);
  for (let isFirst = true; cursor.hasItem(isList ? CLOSE_LIST : CLOSE_OBJECT, isFirst); isFirst = false) {
    if (!isList) cursor.key();
    const name = isList ? undefined : cursor.text();
    if (cursor.peek() === OPEN_OBJECT) {
      const entry = readEntry(cursor);
      entries.push(name === undefined ? entry : { ...entry, id: name });
    } else {
      hasNumbersByName ||= !isList && isScalarAhead(cursor) && cursor.peek() !== QUOTE;
      cursor.skip();
    }
  }
  return { entries, hasNumbersByName };
}

/** Reads an object such as `{"van": 5}`. */
export function readCapacities(cursor: JsonCursor): Entry[] {
  const entries: Entry[] = [];
  cursor.take(OPEN_OBJECT);
  while (cursor.hasItem(CLOSE_OBJECT, entries.length === 0)) {
    cursor.key();
    entries.push({ id: cursor.text(), line: cursor.line, max: readMax(cursor) });
  }
  return entries;
}

/** Runs a check from the core, whose errors know no line. */
export function atLine<Result>(line: number, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { line }) : error;
  }
}

/** The name of the element of an entry that states a limit. */
export function idOf({ id, line }: Entry, key: string): string {
  if (id !== undefined) return id;
  throw new InputError(`a limit under ${quote(key)} needs the "id" of an element`, { line });
}
