// How people write a quantity beside a name.
import { parseGroup } from "../list-cells/syntax.js";

/** A name, with its quantity as it is written, or "". */
export interface Item {
  readonly name: string;
  readonly quantity: string;
}

const NUMBER = String.raw`-?\d{1,30}(?:[.,]\d{1,30})?(?:e[+-]?\d{1,3})?`;

/** What stands before a name or after it, with the number as its group. */
export class Notation {
  private readonly leading: RegExp;
  private readonly trailing: RegExp;
  private readonly inCell: RegExp;

  constructor(before: string, after: string) {
    this.leading = new RegExp(`^(?:${before})(?=\\S)`, "i");
    this.trailing = new RegExp(`(?<=\\S)(?:${after})$`, "i");
    this.inCell = new RegExp(
      `(?<=(?:^|[;|,\\n[({'"]) {0,3})(?:${before})(?=\\S)|(?<=\\S)(?:${after})(?=$|[ ;|,\\n\\])}'"])`,
      "gi",
    );
  }

  /** A list cell without its quantities, whose spaces and commas would pass for separators. */
  strip(cell: string): string {
    return cell.replace(this.inCell, "");
  }

  read(text: string): Item {
    const match = this.leading.exec(text) ?? this.trailing.exec(text);
    if (!match) return { name: text, quantity: "" };
    const name = match.index === 0 ? text.slice(match[0].length) : text.slice(0, match.index);
    return { name, quantity: match.slice(1).find(Boolean) as string };
  }
}

const TIMES_BEFORE = String.raw`(${NUMBER}) {0,3}(?:[×*] {0,3}|x {1,3})`;
const TIMES_AFTER = String.raw`(?: {1,3}[x*]| {0,3}×) {0,3}(${NUMBER})`;

/** `2 x tea`, `2×tea` and `tea x2`. */
export const TIMES = /* @__PURE__ */ new Notation(TIMES_BEFORE, TIMES_AFTER);

/** Also `2 tea`, `tea:2`, `tea=2`, `tea*2` and `tea (2)`, which are as likely to be names. */
export const ANY_NOTATION = /* @__PURE__ */ new Notation(
  String.raw`${TIMES_BEFORE}|(${NUMBER}) {1,3}(?=[^\d\s])`,
  String.raw`${TIMES_AFTER}| {0,3}[:=*] {0,3}(${NUMBER})| {0,3}\((${NUMBER})x?\)`,
);

/** Whether a text has the one form that needs no flag, `2 x tea`. */
export function isClearQuantity(text: string): boolean {
  return /^(?:[2-9]|[1-9]\d+) [x×] [^\d\s]/.test(text);
}

/** Whether a text is surely more than a name: it starts or ends with a whole number of times above 1. */
export function isSureQuantity(text: string): boolean {
  return /^(?:[2-9]|[1-9]\d+) ?[x×*] \S|\S [x×*] ?(?:[2-9]|[1-9]\d+)$/i.test(text);
}

/** Whether a text may be a size, as `2 x 4` and `board 2 x 4` are. */
export function mayBeSize(text: string): boolean {
  return /(?:^|\s)[\d.,]{1,30} ?[x×*] \d|^[\d.,]{1,30} ?[x×*] ?\d/i.test(text);
}

const DICTIONARY = /^(?:Counter\()?\{([^]*)\}\)?$/;
const PAIR =
  /\s*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?\d+(?=: ))\s*:\s*(-?\d[\d.]*(?:e[+-]?\d+)?)\s*(?:,|$)/gy;

/** The items of a cell such as `{'tea': 2}`, as JSON and Python print one, if it is one. */
export function dictionaryIn(cell: string, line: number): Item[] | undefined {
  const inner = cell.includes(":") ? DICTIONARY.exec(cell)?.[1] : undefined;
  if (inner === undefined) return undefined;
  const pairs = [...inner.matchAll(PAIR)];
  if (pairs.reduce((length, [pair]) => length + pair.length, 0) < inner.length) return undefined;
  return pairs.map(([, key, quantity]) => ({
    name: parseGroup(`[${key}]`, line)?.items[0].text ?? key,
    quantity,
  }));
}
