// Decides whether the cells of elements hold quantities too, as `2 x tea` does.
import { InputError } from "@setpack/core";
import { Texts } from "../../build/texts.js";
import { givesCapacities, type Context } from "../../options.js";
import { CODE } from "../list-cells/spaces.js";
import { chooseSplitter, type Expected, type Splitter } from "../list-cells/splitter.js";
import type { ListCells } from "../list-cells/survey.js";
import { areJsonLists, someCell, type Records } from "../records.js";
import {
  ANY_NOTATION,
  dictionaryIn,
  isClearQuantity,
  isSureQuantity,
  mayBeSize,
  TIMES,
  type Item,
  type Notation,
} from "./notation.js";

const [SPACE, STAR, LETTER_X, CLOSING_BRACE, LOWER_CASE_BIT] = [32, 42, 120, 125, 32];
/** The last byte of `×`. */
const END_OF_TIMES = 0x97;
/** A word such as `x2` where it cannot follow a name. */
const X_AS_NAME = /(?:^|[[({])x\d+(?:$|[\s\])}])|\sx\d+ +\w/i;

/** How to split cells that hold quantities, and the quantities that this leaves out. */
export interface CountedCells {
  readonly split: Splitter;
  /** For each distinct cell that has any, one for each of its elements. */
  readonly quantities: readonly (readonly string[] | undefined)[];
}

/** A quick test on bytes, which spares most tables a string for each cell: `*`, `×`, or `x` beside a space. */
function mayHaveQuantity(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) {
    const byte = bytes[at];
    if (byte === STAR || byte === END_OF_TIMES) return 1;
    if ((byte | LOWER_CASE_BIT) === LETTER_X && (bytes[at - 1] === SPACE || bytes[at + 1] === SPACE))
      return 1;
  }
  return 0;
}

/** A quicker one for a sign between spaces, which is all that a table without flags is asked. */
function hasSpacedSign(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start + 2; at < end - 2; at++)
    if (bytes[at + 1] === SPACE && (bytes[at] === LETTER_X || bytes[at] === END_OF_TIMES)) return 1;
  return 0;
}

function mayBeDictionary(bytes: Uint8Array, _: number, end: number): number {
  return Number(bytes[end - 1] === CLOSING_BRACE || bytes[end - 2] === CLOSING_BRACE);
}

function someCandidate(
  { cells, cellLines }: Records,
  test: (text: string, line: number) => boolean,
  filter = mayHaveQuantity,
): boolean {
  for (let cell = 0; cell < cells.count; cell++)
    if (cells.measure(cell, filter) && test(cells.text(cell), cellLines.items[cell])) return true;
  return false;
}

function hasDictionaries(records: Records): boolean {
  return someCandidate(records, (text, line) => !!dictionaryIn(text, line), mayBeDictionary);
}

/** `x1 x2` is two codes with a space between them, and not two of `x1`. */
function areSpacedCodes(records: Records): boolean {
  const hasSign = someCell(records, (text) => /\d ?[x×*] /i.test(text)) >= 0;
  if (!hasSign && someCell(records, (text) => X_AS_NAME.test(text)) >= 0) return true;
  const wordsIn = (text: string): string[] =>
    text
      .replace(/^[[({]|[\])}]$/g, "")
      .trim()
      .split(/\s+/);
  if (someCell(records, (text) => !wordsIn(text).every((word) => word === "" || CODE.test(word))) >= 0)
    return false;
  return someCell(records, (text) => /\s/.test(text) && !/^\d+ x \S+$|^\S+ x \d+$/i.test(text)) >= 0;
}

/** Names are what they say in JSON lists. */
function allowsTimes(records: Records): boolean {
  return !areJsonLists(records) && !areSpacedCodes(records);
}

/**
 * Finds the quantities in the cells, or nothing if they are to be read as names alone.
 *
 * @param isAsked - Whether `--quantity-column` names these cells.
 */
export function countedCells(
  records: Records,
  expected: Expected,
  isAsked: boolean,
  context: Context,
): CountedCells | undefined {
  const { options } = context;
  if (options.quantityColumn !== undefined && !isAsked) return undefined;
  const warnings: string[] = [];
  const trial = { ...context, warn: (message: string) => warnings.push(message) };
  const counted =
    isAsked || givesCapacities(options) || (options.separator === undefined && hasDictionaries(records))
      ? expectedQuantities(records, expected, isAsked, trial)
      : clearQuantities(records, expected, trial);
  if (counted) warnings.forEach((warning) => context.warn(warning));
  return counted;
}

/** Where the options or a dictionary speak of quantities, any notation that fits is one. */
function expectedQuantities(
  records: Records,
  expected: Expected,
  isAsked: boolean,
  context: Context,
): CountedCells | undefined {
  const { separator } = context.options;
  const hasTimes = (text: string): boolean => separator !== undefined || TIMES.strip(text) !== text;
  const usual = !isAsked && someCandidate(records, hasTimes) && allowsTimes(records) ? TIMES : undefined;
  const notation = isAsked ? ANY_NOTATION : usual;
  const hasDictionary = (isAsked || separator !== "none") && hasDictionaries(records);
  if (!notation && !hasDictionary) return undefined;
  const splitList = chooseSplitter(withoutQuantities(records, notation), expected, context);
  const readItem = (text: string): Item =>
    notation && (isAsked || !mayBeSize(text)) ? notation.read(text) : { name: text, quantity: "" };
  const counted = countItems(
    records,
    (text, line) =>
      (hasDictionary ? dictionaryIn(text, line) : undefined) ?? splitList(text, line).map(readItem),
  );
  return isAsked || hasDictionary || counted.quantities.some(Boolean) ? counted : undefined;
}

/** Without flags, the cells are names unless one has the clear form, and none is left in doubt. */
function clearQuantities(records: Records, expected: Expected, context: Context): CountedCells | undefined {
  const { cells } = records;
  if (context.options.separator !== undefined || !cells.hasByte(SPACE)) return undefined;
  if (!cells.hasByte(LETTER_X) && !cells.hasByte(END_OF_TIMES)) return undefined;
  if (!someCandidate(records, (text) => /\d [x×] \D/.test(text), hasSpacedSign) || !allowsTimes(records))
    return undefined;
  let [isClear, isDoubtful] = [false, false];
  function readItem(text: string): Item {
    const item = mayBeSize(text) ? { name: text, quantity: "" } : TIMES.read(text);
    isClear ||= item.quantity !== "" && isClearQuantity(text);
    isDoubtful ||= isSureQuantity(item.name) || item.quantity.startsWith("-");
    return item;
  }
  try {
    const splitList = chooseSplitter(withoutQuantities(records, TIMES), expected, context);
    const counted = countItems(records, (text, line) => splitList(text, line).map(readItem));
    return isClear && !isDoubtful ? counted : undefined;
  } catch (error) {
    // As names, the cells may still split in just one way.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function countItems(
  { cells, cellLines }: Records,
  itemsIn: (text: string, line: number) => Item[],
): CountedCells {
  const quantities = Array.from({ length: cells.count }, (_, cell) => {
    const items = itemsIn(cells.text(cell), cellLines.items[cell]);
    return items.some(({ quantity }) => quantity !== "") ? items.map(({ quantity }) => quantity) : undefined;
  });
  return { split: (text, line) => itemsIn(text, line).map(({ name }) => name), quantities };
}

function withoutQuantities({ cells, cellLines }: Records, notation: Notation | undefined): ListCells {
  const texts = new Texts();
  const lines = new Int32Array(cells.count);
  for (let cell = 0; cell < cells.count; cell++) {
    const text = cells.text(cell);
    if (dictionaryIn(text, cellLines.items[cell])) continue;
    lines[texts.addText(notation?.strip(text) ?? text)] ||= cellLines.items[cell];
  }
  return { texts, lines };
}
