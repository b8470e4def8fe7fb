// Looks ahead at a value, to learn what it may be. The cursor ends where it began.
import type { ReadOptions } from "../options.js";
import { LIST_NAME } from "../tables/header.js";
import { QUANTITY_NAME, wordsOf } from "../vocabulary.js";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE, type JsonCursor } from "./cursor.js";

/** A value by how it starts. A list is told by its first item, and an empty one counts as `numbers`. */
export type Kind = "scalar" | "numbers" | "strings" | "lists" | "objects" | "object";

export interface Member {
  readonly key: string;
  readonly kind: Kind;
}

/** No set has more keys than this, while an object of sets may have millions. */
const MOST_MEMBERS = 64;

export function isFlatList(kind: Kind): boolean {
  return kind === "numbers" || kind === "strings";
}

export function kindAhead(cursor: JsonCursor): Kind {
  const first = cursor.peek();
  if (first !== OPEN_LIST) return first === OPEN_OBJECT ? "object" : "scalar";
  const item = cursor.lookAhead(() => cursor.take(OPEN_LIST) && cursor.peek());
  if (item === OPEN_LIST) return "lists";
  if (item === OPEN_OBJECT) return "objects";
  return item === QUOTE ? "strings" : "numbers";
}

/** The first members of the object ahead, or of the one that starts the list ahead, up to one that `isLast`. */
export function membersAhead(cursor: JsonCursor, isLast?: (member: Member) => boolean): Member[] {
  return cursor.lookAhead(() => {
    const members: Member[] = [];
    cursor.take(OPEN_LIST);
    if (!cursor.take(OPEN_OBJECT)) return members;
    while (members.length < MOST_MEMBERS && cursor.hasItem(CLOSE_OBJECT, members.length === 0)) {
      cursor.key();
      const member = { key: cursor.text(), kind: kindAhead(cursor) };
      members.push(member);
      if (isLast?.(member)) break;
      cursor.skip();
    }
    return members;
  });
}

/** Whether the list ahead starts with both strings and numbers, as a row of a table does. */
export function isRowAhead(cursor: JsonCursor): boolean {
  return cursor.lookAhead(() => {
    const kinds = new Set<boolean>();
    cursor.take(OPEN_LIST);
    for (let item = 0; item < MOST_MEMBERS && cursor.hasItem(CLOSE_LIST, item === 0); item++) {
      kinds.add(cursor.peek() === QUOTE);
      cursor.skip();
    }
    return kinds.size > 1;
  });
}

/** Whether a key is the one given for the elements of a set, or else a usual one. */
export function namesElements(key: string, { elementsColumn }: ReadOptions): boolean {
  if (elementsColumn !== undefined) return key === elementsColumn;
  return key === "elements" || LIST_NAME.test(wordsOf(key));
}

/** Whether a member is a list under the key that is given for the amounts of a set, or else under a usual one. */
export function holdsAmounts({ key, kind }: Member, { quantityColumn }: ReadOptions): boolean {
  if (kind !== "numbers") return false;
  return key === quantityColumn || key === "amounts" || QUANTITY_NAME.test(wordsOf(key));
}
