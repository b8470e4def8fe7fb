// Decides whether the cells of elements hold quantities too, as `2 x tea` does.
import { Texts } from "../../build/texts.js";
import { givesCapacities, type Context } from "../../options.js";
import { CODE } from "../list-cells/spaces.js";
import { chooseSplitter, type Expected, type Splitter } from "../list-cells/splitter.js";
import type { ListCells } from "../list-cells/survey.js";
import { areJsonLists, someCell, type Records } from "../records.js";
import {
  ANY_NOTATION,
  dictionaryIn,
  isSureQuantity,
  mayBeSize,
  TIMES,
  type Item,
  type Notation,
} from "./notation.js";

const [SPACE, STAR, COLON, LETTER_X, LOWER_CASE_BIT] = [32, 42, 58, 120, 32];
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

/** A quick test on bytes, which spares most tables a string for each cell: `x`, `*`, `×` or `:` beside a space or digit. */
function mayHaveQuantity(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) {
    const byte = bytes[at];
    if (byte === STAR || byte === COLON || byte === END_OF_TIMES) return 1;
    if ((byte | LOWER_CASE_BIT) === LETTER_X && (bytes[at - 1] === SPACE || bytes[at + 1] === SPACE))
      return 1;
  }
  return 0;
}

function someCandidate(
  { cells, cellLines }: Records,
  test: (text: string, line: number) => boolean,
): boolean {
  for (let cell = 0; cell < cells.count; cell++)
    if (cells.measure(cell, mayHaveQuantity) && test(cells.text(cell), cellLines.items[cell])) return true;
  return false;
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

/** The notation that the cells may have. Names are what they say in JSON lists, and under a given separator. */
function notationOf(records: Records, { options }: Context): Notation | undefined {
  if (options.separator !== undefined && !givesCapacities(options)) return undefined;
  if (!someCandidate(records, (text) => TIMES.strip(text) !== text || options.separator !== undefined))
    return undefined;
  return areJsonLists(records) || areSpacedCodes(records) ? undefined : TIMES;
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
  const { cells, cellLines } = records;
  const notation = isAsked ? ANY_NOTATION : notationOf(records, context);
  const takesDictionaries = isAsked || options.separator !== "none";
  const hasDictionary =
    takesDictionaries && someCandidate(records, (text, line) => !!dictionaryIn(text, line));
  if (!notation && !hasDictionary) return undefined;

  const warnings: string[] = [];
  const trial = { ...context, warn: (message: string) => warnings.push(message) };
  const splitList = chooseSplitter(withoutQuantities(records, notation), expected, trial);
  let isSure = isAsked || hasDictionary;
  function readItem(text: string): Item {
    if (!notation || (!isAsked && mayBeSize(text))) return { name: text, quantity: "" };
    const item = notation.read(text);
    isSure ||= item.quantity !== "" && (givesCapacities(options) || isSureQuantity(text));
    return item;
  }
  const itemsIn = (text: string, line: number): Item[] =>
    (hasDictionary ? dictionaryIn(text, line) : undefined) ?? splitList(text, line).map(readItem);
  const quantities = Array.from({ length: cells.count }, (_, cell) => {
    const items = itemsIn(cells.text(cell), cellLines.items[cell]);
    return items.some(({ quantity }) => quantity !== "") ? items.map(({ quantity }) => quantity) : undefined;
  });
  if (!isSure) return undefined;
  warnings.forEach((warning) => context.warn(warning));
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
