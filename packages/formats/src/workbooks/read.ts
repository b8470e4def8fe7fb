import { InputError, type Instance } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import type { Chunks } from "../input/chunks.js";
import { counted } from "../limits.js";
import type { Context, PartsUsed } from "../options.js";
import type { Cell } from "../tables/cells.js";
import { findHeader, listed, SAMPLE_ROWS } from "../tables/header.js";
import { Table } from "../tables/table.js";
import { Appearance, faultAt } from "./appearance.js";
import { unmerge } from "./merges.js";
import { parseSheet, UNCALCULATED, type Sheet, type SheetRow } from "./sheet.js";
import { openWorkbook, type SheetFile, type Workbook } from "./workbook.js";

/** A header that names this many of the usual columns is surely that of a table of sets. */
const SURE_SCORE = 2;

function namesOf(sheets: readonly SheetFile[]): string {
  return listed(
    sheets.map(({ name }) => name),
    sheets.map((_, index) => index),
  );
}

export function namedSheet({ sheets }: Workbook, given: string | number): SheetFile {
  const wanted = String(given).trim().toLowerCase();
  const named = typeof given === "string" && sheets.find(({ name }) => name.trim().toLowerCase() === wanted);
  const sheet = named || (/^\d+$/.test(wanted) && sheets[Number(wanted) - 1]);
  if (sheet) return sheet;
  throw new InputError(`--sheet: there is no sheet ${quote(given)}, only ${namesOf(sheets)}`);
}

/** The first visible sheet that has a usual header. */
export function likeliestSheet(book: Workbook, { options, warn }: Context, headerOf = findHeader): SheetFile {
  const filled = book.sheets.flatMap((sheet) => {
    const { rows } = parseSheet(book, sheet, SAMPLE_ROWS);
    return rows.length > 0 ? [{ ...sheet, score: Math.min(SURE_SCORE, headerOf(rows, options).score) }] : [];
  });
  if (filled.length === 0) throw new InputError("the workbook is empty");
  const visible = filled.filter(({ isHidden }) => !isHidden);
  if (visible.length === 0)
    throw new InputError(`only hidden sheets have cells; give --sheet with one of ${namesOf(filled)}`);
  const sheet = visible.reduce((best, other) => (other.score > best.score ? other : best));
  const others = visible.filter((other) => other !== sheet);
  const hidden = filled.filter(({ isHidden, score }) => isHidden && score === SURE_SCORE);
  const passedOver = [namesOf(others), hidden.length > 0 && `the hidden ${namesOf(hidden)}`].filter(Boolean);
  const remedy =
    headerOf === findHeader ? "--sheet chooses another" : "to read another, put it in a file of its own";
  const hasRival = headerOf === findHeader || others.some(({ score }) => score === sheet.score);
  if (passedOver.length > 0 && hasRival)
    warn(`the sheet ${quote(sheet.name)} was read, and not ${passedOver.join(" or ")}; ${remedy}`);
  return sheet;
}

/** The refusal of the first formula without a result in a row. */
function uncalculatedIn(row: SheetRow | undefined): InputError | undefined {
  return row && faultAt(row, row.details?.findIndex((detail) => detail?.kind === "uncalculated") ?? -1);
}

export function warnOfHiddenRows(rows: readonly SheetRow[], { warn }: Context): void {
  const hidden = rows.filter(({ isHidden }) => isHidden);
  if (hidden.length === 0) return;
  warn(
    `read ${counted(hidden.length, "hidden or filtered row")}, the first on line ${hidden[0].line}; delete any that should not count`,
  );
}

function readTable(sheet: Sheet, context: Context): Instance<string> {
  const { rows, elementsColumn = context.options.elementsColumn } = unmerge(sheet, context.options);
  const options = { ...context.options, elementsColumn };
  const header: SheetRow | undefined = rows[findHeader(rows, options).index];
  const headerFault = uncalculatedIn(header);
  if (headerFault) throw headerFault;
  warnOfHiddenRows(rows, context);
  const appearance = new Appearance(rows, context);
  let idHeading: string | undefined;
  const noteUsed = (parts: PartsUsed): void => {
    idHeading ??= parts.id;
    context.noteUsed(parts);
  };
  const table = new Table({ ...context, options, noteUsed });
  try {
    for (const row of rows) {
      const shown = (column: number): Cell => appearance.nameAt(row, column);
      const cells =
        row === header ? row.cells.map((_, column) => appearance.headingAt(row, column)) : row.cells;
      table.add({ cells, line: row.line, shown });
    }
    const instance = table.finish();
    appearance.checkPadding(header ? header.cells.indexOf(idHeading ?? "") : Number(idHeading) - 1);
    return instance;
  } catch (error) {
    // Where a weight or a time is missing, the formula is the cause.
    const isSymptom = error instanceof InputError && error.reason.includes(UNCALCULATED);
    throw (isSymptom && uncalculatedIn(rows.find(({ line }) => line === error.line))) || error;
  }
}

/** Reads the table in a workbook. */
export async function readWorkbook(chunks: Chunks, context: Context): Promise<Instance<string>> {
  const book = await openWorkbook(chunks);
  const given = context.options.sheet;
  const sheet = given === undefined ? likeliestSheet(book, context) : namedSheet(book, given);
  context.noteUsed({ sheet: sheet.name });
  try {
    return readTable(parseSheet(book, sheet), context);
  } catch (error) {
    if (!(error instanceof InputError) || book.sheets.length === 1) throw error;
    throw new InputError(`${error.reason} (in the sheet ${quote(sheet.name)}; --sheet chooses another)`, {
      line: error.line,
    });
  }
}
