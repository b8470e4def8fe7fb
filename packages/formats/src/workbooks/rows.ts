import type { Chunks } from "../input/chunks.js";
import type { Context } from "../options.js";
import type { Row } from "../tables/cells.js";
import type { findHeader } from "../tables/header.js";
import { Appearance } from "./appearance.js";
import { unmerge } from "./merges.js";
import { likeliestSheet, namedSheet, warnOfHiddenRows } from "./read.js";
import { parseSheet } from "./sheet.js";
import { openWorkbook } from "./workbook.js";

/** The rows of a table other than one of sets, from the sheet that is given or that best fits its header. */
export async function readSheetRows(
  chunks: Chunks,
  context: Context,
  headerOf: typeof findHeader,
): Promise<Row[]> {
  const book = await openWorkbook(chunks);
  const given = context.options.sheet;
  const sheet = given === undefined ? likeliestSheet(book, context, headerOf) : namedSheet(book, given);
  const { rows } = unmerge(parseSheet(book, sheet), context.options, headerOf);
  warnOfHiddenRows(rows, context);
  const appearance = new Appearance(rows, context);
  return rows.map((row) => ({
    cells: row.cells,
    line: row.line,
    shown: (column) => appearance.nameAt(row, column),
  }));
}
