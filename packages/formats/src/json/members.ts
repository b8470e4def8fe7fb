import { InputError } from "@setpack/core";
import type { IntList } from "@setpack/core/internal";
import type { Names } from "../build/names.js";
import { SINGLE_NAME } from "../tables/header.js";
import { namesAmounts, wordsOf } from "../vocabulary.js";
import { readAmount, type JsonAmounts } from "./amounts.js";
import { CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, type JsonCursor } from "./cursor.js";

const AN_ELEMENT = "an element as a string or a number";

/** Whether a key holds the name of an element, in an object that describes one. */
export function namesOneElement(words: string): boolean {
  return words === "id" || words === "name" || SINGLE_NAME.test(words);
}

/** Reads the elements of a set: `["tea"]`, `{"tea": 2}` or `[{"item": "tea", "quantity": 2}]`. */
export function readMembers(
  cursor: JsonCursor,
  members: IntList,
  elements: Names,
  amounts: JsonAmounts,
): void {
  const start = members.length;
  if (!cursor.take(OPEN_LIST)) {
    if (!cursor.take(OPEN_OBJECT)) throw cursor.unexpected("a list of elements");
    while (cursor.hasItem(CLOSE_OBJECT, members.length === start)) {
      cursor.key();
      const element = cursor.addTo(elements);
      amounts.note(cursor, members.length - start, readAmount(cursor));
      members.push(element);
    }
    return;
  }
  while (cursor.hasItem(CLOSE_LIST, members.length === start)) {
    const next = cursor.peek();
    if (next === OPEN_LIST) throw notAName(cursor);
    if (next === OPEN_OBJECT) {
      const { name, amount } = readEntry(cursor);
      amounts.note(cursor, members.length - start, amount);
      members.push(elements.addText(name));
    } else {
      cursor.scalar(AN_ELEMENT);
      members.push(cursor.addTo(elements));
    }
  }
}

/** A list that is nested too deeply is refused for that. */
function notAName(cursor: JsonCursor): InputError {
  const error = cursor.unexpected(AN_ELEMENT);
  cursor.skip();
  return error;
}

/** Only an object of just a name and an amount is read, since any other key may be a part of what it names. */
function readEntry(cursor: JsonCursor): { name: string; amount: number } {
  const { line } = cursor;
  const fault = (): InputError =>
    new InputError(`expected ${AN_ELEMENT}, or as {"item": "tea", "quantity": 2}, got another object`, {
      line,
    });
  let name: string | undefined;
  let amount: number | undefined;
  cursor.take(OPEN_OBJECT);
  for (let isFirst = true; cursor.hasItem(CLOSE_OBJECT, isFirst); isFirst = false) {
    cursor.key();
    const words = wordsOf(cursor.text());
    if (amount === undefined && namesAmounts(words)) amount = readAmount(cursor);
    else if (name === undefined && namesOneElement(words)) {
      cursor.scalar(AN_ELEMENT);
      name = cursor.text();
    } else throw fault();
  }
  if (name === undefined || amount === undefined) throw fault();
  return { name, amount };
}
