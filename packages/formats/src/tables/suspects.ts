import { InputError, type Instance } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import type { SetCollector } from "../build/instance.js";
import type { Names } from "../build/names.js";
import { CHECKED_NAMES, warnOfNearDuplicates } from "../build/near-duplicates.js";
import type { Context } from "../options.js";
import type { Columns } from "./columns.js";
import { listed } from "./header.js";
import { isSureQuantity, mayBeSize, TIMES } from "./quantities/notation.js";
import { someCell, type Records } from "./records.js";

const FILLER = /^(?:-+|–|—|n\/?a|nan|null|none|#[A-Z/0]+[!?]?)$/i;
/** Every notation of a quantity has one of these, so most names need no other test. */
const QUANTITY_SIGN = /[x×*:=(]/i;
const MAYBE_QUANTITY = /^\D+(?:[:=*] ?[2-9]| ?\([2-9]\))$/;

/** What is left of `2 x tea 3 x roll`, whose items have only spaces between them. */
const INNER_QUANTITY = /\s\d{1,9} ?[x×] [^\d\s]|\s[x×]\d{1,9} \S/;

const LONGEST_RANGE = 60;
const NUMBER_RANGE = /^([a-z]* ?)(\d+) ?([-–—:]|\.{2,3}=?| to ) ?([a-z]* ?)(\d+)$/i;
const TO = String.raw`(?: ?(?:[-–—]|\.\.) ?| to )`;
const CLOCK = String.raw`\d\d?(?:[:.h]\d\d ?(?:[ap]m)?| ?[ap]m)`;
const DATE = String.raw`\d{1,4}[-/.]\d\d?[-/.]\d{1,4}(?:[ T][\d:]+)?`;
const DAY = "(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*";
const WORD_RANGE = new RegExp(
  `(?:^| )(?:${CLOCK}|\\d\\d?)${TO}${CLOCK}$|^(?:${DATE}(?:${TO}|/)${DATE}|${DAY}${TO}${DAY}|[a-z]${TO}[a-z])$`,
  "i",
);

/** The flag which says that the cells of elements hold quantities. */
function quantityFlag({ names, elements }: Columns): string {
  const [only] = elements;
  const columns =
    elements.length === 1 && names[only]
      ? listed(names, elements)
      : elements.map((column) => column + 1).join(",");
  return `--quantity-column ${columns}`;
}

function mayBeQuantity(name: string): boolean {
  if (MAYBE_QUANTITY.test(name)) return true;
  if (!/[x×*]/i.test(name) || mayBeSize(name)) return false;
  return INNER_QUANTITY.test(name) || TIMES.read(name).quantity !== "";
}

/** Looks among the elements of a table for names that were probably not meant as they read. */
export function checkElementNames(elements: Names, columns: Columns, context: Context): void {
  const { options, warn } = context;
  const choice = `if it does, give ${quantityFlag(columns)}, and if not, --quantity-column none`;
  const faults = new Map<string, string>();
  const note = (kind: string, message: string): unknown => faults.has(kind) || faults.set(kind, message);
  for (let element = 0; element < Math.min(elements.count, CHECKED_NAMES); element++) {
    const name = elements.text(element);
    if (columns.hasQuantitiesInCells && INNER_QUANTITY.test(name))
      note("quantity", `${quote(name)} was read as one name; if it is several items, put ";" between them`);
    if (options.quantityColumn === undefined && QUANTITY_SIGN.test(name)) {
      if (options.separator === undefined && isSureQuantity(name))
        throw new InputError(`${quote(name)} may hold a quantity; ${choice}`);
      if (!faults.has("quantity") && mayBeQuantity(name))
        note("quantity", `${quote(name)} was read as a name, though it may hold a quantity; ${choice}`);
    }
    if (FILLER.test(name))
      note("filler", `${quote(name)} was read as an element; if it means nothing, leave the cell empty`);
    if (options.separator === undefined && !faults.has("range") && isRange(name)) {
      const advice =
        "list what it covers, or use --start-column and --end-column; if it is a name, give --separator";
      note("range", `${quote(name)} looks like a range, but was read as one element; ${advice}`);
    }
  }
  faults.forEach((message) => warn(message));
  warnOfNearDuplicates(elements, "elements", context);
}

/** Whether a name in a plain cell would be questioned. */
export function isSuspect(name: string): boolean {
  return FILLER.test(name) || isSureQuantity(name) || mayBeQuantity(name);
}

/** Whether a name reads as a range, such as `1-4`, `9:00-10:30`, `A1:A4` or `Mon-Wed`. */
function isRange(name: string): boolean {
  if (name.length > LONGEST_RANGE || !/[-–—:./]| to /.test(name)) return false;
  const [, prefix, first, mark, otherPrefix, last] = NUMBER_RANGE.exec(name) ?? [];
  if (first === undefined) return WORD_RANGE.test(name);
  const isTime = mark === ":" && prefix === "" && Number(first) <= 24 && /^[0-5]\d$/.test(last);
  return !isTime && Number(first) < Number(last) && (otherPrefix === "" || otherPrefix === prefix);
}

/** Warns where `2 x 4` was split at its spaces, and left its sign as an element. */
export function warnOfSplitQuantity(records: Records, elements: Names, { options, warn }: Context): void {
  if (options.separator !== undefined || options.quantityColumn === "none") return;
  if (["x", "×", "*"].every((sign) => elements.findText(sign) < 0)) return;
  const cell = someCell(records, (text) => /(?:^|\s)\d+ [x×*] \S/.test(text));
  if (cell < 0) return;
  const advice = 'if it holds quantities, put ";" between its items, and if not, give --separator space';
  warn(
    `line ${records.cellLines.items[cell]}: ${quote(records.cells.text(cell))} was split at its spaces; ${advice}`,
  );
}

/** Warns of the first set that lists an element twice, which may have been meant as a quantity. */
export function warnOfRepeatedItem(
  instance: Instance<string>,
  asListed: SetCollector,
  lineOf: (set: number) => number,
  columns: Columns,
  { options, warn }: Context,
): void {
  if (options.quantityColumn === "none" || asListed.members.length === instance.setElements.length) return;
  const { setOffsets, setElements } = asListed.lists(instance.weights);
  const set = setOffsets.findIndex((offset, index) => offset !== instance.setOffsets[index]) - 1;
  const members = setElements.subarray(setOffsets[set], setOffsets[set + 1]).sort();
  const item = quote(instance.labelOf(members.find((member, at) => member === members[at + 1]) as number));
  const advice = `to count each time, give ${quantityFlag(columns)}, and say how many there are with --capacity or --limits`;
  warn(
    `line ${lineOf(set)}: ${item} is repeated in the set ${quote(instance.idOf(set))}, and counts once; ${advice}`,
  );
}
