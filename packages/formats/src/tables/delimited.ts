import { InputError } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import Papa, { type ParseResult } from "papaparse";
import type { Mark } from "../build/decimal.js";
import { decode } from "../input/encoding.js";
import type { Text } from "../input/text.js";
import { LIMITS, megabytes } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { tidy, type Row } from "./cells.js";
import { findHeader, SAMPLE_ROWS } from "./header.js";

const DELIMITERS = [",", ";", "\t", "|"];
/** Excel's way to state the delimiter. */
const STATED = /^"?sep=(.)"?[,;\t]*\n/i;

/** Typed files have `a, "b, c"`, where the parser would not see the quote as one. */
function withoutSpacesBeforeQuotes(text: string, delimiter: string): string {
  if (delimiter === " " || !text.includes(' "')) return text;
  let tidied = "";
  let copied = 0;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    let start = at;
    while (text[start - 1] === " ") start--;
    // Only a quote at the start of a cell opens anything. That of `5" pipe` is text.
    if (start > 0 && text[start - 1] !== delimiter && text[start - 1] !== "\n") continue;
    if (start < at) {
      tidied += text.slice(copied, start);
      copied = at;
    }
    at = closingQuote(text, at);
  }
  return tidied + text.slice(copied);
}

/** Where a quoted cell ends, or the end of the text. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at;
}

/** The whole rows at the start of a text, and what is left of it. */
function parse(text: string, delimiter: string): ParseResult<string[]> & { rest: string } {
  const source = withoutSpacesBeforeQuotes(text, delimiter);
  const result: ParseResult<string[]> = new Papa.Parser({ delimiter, newline: "\n" }).parse(source, 0, true);
  return { ...result, rest: source.slice(result.meta.cursor) };
}

/** The delimiter that the options give, if any. */
export function givenDelimiter({ delimiter }: ReadOptions): string | undefined {
  if (delimiter === "tab" || delimiter === "\\t") return "\t";
  if (delimiter === undefined || /^[^"\r\n\ufeff]$/.test(delimiter)) return delimiter;
  throw new InputError(`--delimiter must be one character or tab, got ${quote(delimiter)}`);
}

/** The delimiter under which the header names the most columns; among equals, the one that gives the most cells. */
export function sniff(
  head: string,
  options: ReadOptions,
  headerOf = findHeader,
): { delimiter: string; score: number; cells: number } {
  const stated = givenDelimiter(options) ?? STATED.exec(head)?.[1];
  let end = 0;
  for (let line = 0; line < SAMPLE_ROWS && end >= 0; line++) end = head.indexOf("\n", end + 1);
  const start = `${end < 0 ? head : head.slice(0, end)}\n`;
  const trials = (stated ? [stated] : DELIMITERS).map((delimiter) => {
    const rows = parse(start, delimiter)
      .data.filter(tidy)
      .map((cells) => ({ cells, line: 0 }));
    const { index, score } = headerOf(rows, options);
    const cells =
      index >= 0 ? rows[index].cells.length : (rows.find((row) => row.cells.length > 1)?.cells.length ?? 1);
    // A header of one column must not have its lists of elements taken for cells.
    return {
      delimiter,
      score,
      cells,
      rank:
        1e6 * score +
        (score > 0 ? cells : rows.filter((row) => row.cells.length === cells && cells > 1).length),
    };
  });
  return trials.reduce((best, trial) => (trial.rank > best.rank ? trial : best));
}

/** The decimal mark that usually goes with a delimiter. */
export function customaryMark(delimiter: string): Mark | undefined {
  return delimiter === "," ? "point" : delimiter === ";" ? "comma" : undefined;
}

/** Hands over each row that is not blank. Blocks of text are parsed in turn, so the file is never one string. */
export async function eachRow(text: Text, delimiter: string, visit: (row: Row) => void): Promise<void> {
  let line = 1;
  let pending = "";
  let unfinished = 0;

  function flush(): void {
    const { data, errors, rest } = parse(pending, delimiter);
    const hasQuotes = pending.includes('"');
    const faulty = errors[0]?.row ?? -1;
    for (let row = 0; row <= data.length; row++) {
      if (row === faulty)
        throw new InputError(
          "a quoted cell goes on after its closing quote; a quote inside it must be doubled",
          { line },
        );
      const cells = data[row];
      if (!cells) break;
      const first = line++;
      if (hasQuotes)
        for (const cell of cells)
          for (let at = cell.indexOf("\n"); at >= 0; at = cell.indexOf("\n", at + 1)) line++;
      if (tidy(cells) && !(first === 1 && STATED.test(text.head))) visit({ cells, line: first });
    }
    pending = rest;
    unfinished = rest.length;
  }

  for await (const block of text.blocks(() => line)) {
    pending += decode(block).replaceAll("\r\n", "\n");
    // Doubling keeps the time linear when a quoted cell spans many blocks.
    if (pending.length > 2 * unfinished || pending.length > LIMITS.lineBytes) flush();
    if (unfinished > LIMITS.lineBytes / 2) {
      throw new InputError(`a quoted cell is longer than the limit of ${megabytes(LIMITS.lineBytes / 2)}`, {
        line,
      });
    }
  }
  flush();
  if (pending !== "") throw new InputError("a quote is never closed; the file may be cut short", { line });
}
