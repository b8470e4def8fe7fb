import { InputError, type SetSystem } from "@setpack/core";
import { totalWeight } from "@setpack/core/internal";
import { Weights } from "../build/weights.js";
import type { Input } from "../input/chunks.js";
import { Scanner } from "../input/scanner.js";
import { firstLines, withText, type Text } from "../input/text.js";
import { JsonCursor } from "../json/cursor.js";
import { readDocument } from "../json/document.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { Context } from "../options.js";
import { fromLiteral } from "../output/text.js";
import { nameIn } from "../tables/cells.js";
import { eachRow, sniff } from "../tables/delimited.js";
import { namedForm, type SolutionFormat, type SolutionOptions } from "./format.js";

/** The ids that a file lists. Nothing has checked them against an instance yet. */
export interface Solution {
  /** The ids, in the order of the file. */
  readonly ids: string[];
  /** The line of each id, counted from 1. */
  readonly lines: number[];
  /** The weight that the file claims: the field in JSON, or the sum of the column in CSV. */
  readonly weight?: number;
  /** The bound that a JSON file claims. */
  readonly bound?: number;
  /** The form that was detected or given. */
  readonly format: SolutionFormat;
  /** What was assumed. Show these to the user; they are safe to print. */
  readonly warnings: string[];
}

type Claims = { weight?: number; bound?: number };
type Add = (id: string, line: number) => void;

/**
 * Reads a solution in any form that `writeSolution` writes, or a bare JSON list of ids. The form is detected from
 * the content.
 *
 * @throws `InputError` with the file, the line and the cause; also for the result of a run that found no solution.
 * @example
 * ```ts
 * import { readSolution } from "@setpack/formats";
 *
 * const { ids, lines } = await readSolution("bo\n\ncy\n");
 * ids; // ["bo", "cy"]
 * lines; // [1, 3]
 * ```
 */
export async function readSolution(input: Input, options: SolutionOptions = {}): Promise<Solution> {
  const named = namedForm(options);
  const warnings = new Set<string>();
  const context: Context = {
    options: { name: options.name, encoding: options.encoding },
    warn: (message) => warnings.add(message),
    noteUsed: () => undefined,
  };
  const ids: string[] = [];
  const lines: number[] = [];
  const add: Add = (id, line) => {
    checkLimit(ids.push(id), LIMITS.sets, "ids", line);
    lines.push(line);
  };
  return withText(input, context, async (text) => {
    if (text.isZip) throw new InputError("a solution cannot be a workbook; save it as CSV");
    // An empty packing is an empty list of ids, but never an empty JSON or CSV file.
    if (text.isBlank && named !== "ids") throw new InputError("the file is empty");
    if (text.isBlank) context.warn("the file lists no ids, so the packing is empty");
    const format = options.format ?? detectForm(text.head, named);
    const claims = await { json: readJson, csv: readTable, ids: readLines }[format](text, add, context);
    return { ids, lines, ...claims, format, warnings: [...warnings] };
  });
}

function detectForm(head: string, named: SolutionFormat): SolutionFormat {
  if (/^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:["[\]{\d-]|$))/.test(head)) return "json";
  const [first = ""] = firstLines(head, 1);
  if (/^sep=|^(?:"id"|id)\s*[,;|\t]/i.test(first)) return "csv";
  return named === "csv" && /(?:^|[,;|\t]) *"?id"? *(?:[,;|\t]|$)/im.test(head) ? "csv" : "ids";
}

async function readJson(text: Text, add: Add): Promise<Claims> {
  const cursor = new JsonCursor();
  const claims: Claims = {};
  await readDocument(text, cursor, {
    listKey: "selected",
    readItem() {
      cursor.scalar("an id as a string or a number");
      add(cursor.text(), cursor.line);
    },
    readMember() {
      const key = cursor.text();
      if (key === "feasible" && cursor.peek() === "f".charCodeAt(0))
        throw cursor.error("the file holds no solution: it is the result of a run that found none");
      if ((key === "weight" || key === "bound") && cursor.takeNull()) return;
      if (key === "weight" || key === "bound") claims[key] = cursor.number(`a number as the ${key}`);
      else cursor.skip();
    },
  });
  return claims;
}

async function readTable(text: Text, add: Add, context: Context): Promise<Claims> {
  const { delimiter } = sniff(text.head, {});
  const weights = new Weights(context, delimiter === ";" ? "comma" : "point");

  let [idAt, weightAt] = [-1, -1];
  await eachRow(text, delimiter, ({ cells, line }) => {
    if (idAt < 0) {
      const names = cells.map((cell) => String(cell).toLowerCase());
      [idAt, weightAt] = [names.indexOf("id"), names.indexOf("weight")];
      return;
    }
    if (cells.length <= Math.max(idAt, weightAt) || cells[idAt] === "")
      throw new InputError("the row lacks its id or its weight", { line });
    add(nameIn(cells[idAt]), line);
    if (weightAt >= 0) weights.readText(String(cells[weightAt]), line);
  });
  if (idAt < 0) throw new InputError('no column is called "id"', { line: 1 });
  if (weightAt < 0) return {};
  const column = { weights: weights.finish() } as SetSystem;
  return { weight: totalWeight(column, Int32Array.from(column.weights.keys())) };
}

async function readLines(text: Text, add: Add): Promise<Claims> {
  const scanner = new Scanner();
  await scanner.eachLine(text, () => {
    const id = scanner.rest().trim();
    if (id !== "") add(fromLiteral(id), scanner.line);
  });
  return {};
}
