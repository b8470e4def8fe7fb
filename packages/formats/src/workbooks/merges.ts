import { countBelow } from "../build/instance.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { columnsNamed, findHeader, isElements } from "../tables/header.js";
import { wordsOf } from "../vocabulary.js";
import type { Range } from "./places.js";
import type { Sheet, SheetRow } from "./sheet.js";

/** A merged range, with the rows that it covers and that are not blank. The first of them holds its value. */
interface Block extends Range {
  readonly rows: readonly SheetRow[];
}

/** The rows of a sheet without merged cells. */
export interface Unmerged {
  readonly rows: readonly SheetRow[];
  /** The columns of elements, if one heading spans several, in the form of the option. */
  readonly elementsColumn?: string;
}

function blocksOf({ rows, merges }: Sheet): Block[] {
  const lines = Int32Array.from(rows, ({ line }) => line);
  const width = rows[0].cells.length;
  let covered = 0;
  return merges.flatMap((range) => {
    const inside = rows.slice(countBelow(lines, range.top), countBelow(lines, range.bottom + 1));
    const right = Math.min(range.right, width - 1);
    covered += inside.length * Math.max(1, right - range.left + 1);
    checkLimit(covered, LIMITS.sheetCells, "merged cells");
    return inside.length > 0 && range.left <= right ? [{ ...range, right, rows: inside }] : [];
  });
}

function copyCell(from: SheetRow, source: number, to: SheetRow, target: number): void {
  to.cells[target] = from.cells[source];
  const detail = from.details?.[source];
  if (detail ?? to.details) (to.details ??= [])[target] = detail;
}

/** Some programs keep the old values of the cells that a merge covers, where nobody sees them. */
function clearCovered({ rows, top, left, right }: Block): void {
  for (const row of rows) {
    for (let column = row.line === top ? left + 1 : left; column <= right; column++) {
      row.cells[column] = "";
      if (row.details) row.details[column] = undefined;
    }
  }
}

function fill({ rows, top, left }: Block, right: number): void {
  if (rows[0].line !== top) return;
  for (const row of rows)
    for (let column = left; column <= right; column++) copyCell(rows[0], left, row, column);
}

/** The columns under a heading of elements that spans several, unless the cells below are merged likewise. */
function spannedElements(
  header: SheetRow,
  data: readonly SheetRow[],
  blocks: readonly Block[],
  options: ReadOptions,
): Block | undefined {
  const names = header.cells.map(String);
  const headings =
    options.elementsColumn === undefined
      ? names.flatMap((name, column) => (isElements(wordsOf(name)) ? [column] : []))
      : columnsNamed(names, options.elementsColumn);
  const block = blocks.find(({ top, left }) => top === header.line && left === headings[0]);
  if (!block || headings.length > 1) return undefined;
  const isUsed = ({ cells }: SheetRow): boolean =>
    cells.slice(block.left + 1, block.right + 1).some((cell) => cell !== "");
  return data.some(isUsed) ? block : undefined;
}

/**
 * Gives each row the values of the merged cells that reach into it. Across, a value goes only to columns that have
 * headings of their own, as a mark over several days does: a title, a note or a wide cell stays one cell.
 */
export function unmerge(sheet: Sheet, options: ReadOptions, headerOf = findHeader): Unmerged {
  if (sheet.merges.length === 0 || sheet.rows.length === 0) return sheet;
  const blocks = blocksOf(sheet);
  blocks.forEach(clearCovered);
  const rows = sheet.rows.filter(({ cells }) => cells.some((cell) => cell !== ""));
  const header: SheetRow | undefined = rows[headerOf(rows, options).index];
  if (!header) {
    for (const block of blocks) fill(block, block.left);
    return { rows };
  }

  // Headings that are merged downwards make the rows beside them a part of the header.
  const headings = blocks.filter(({ top, bottom }) => top <= header.line && header.line <= bottom);
  const headerEnd = headings.reduce((last, { bottom }) => Math.max(last, bottom), header.line);
  const data = rows.filter(({ line }) => line > headerEnd);
  const elements = spannedElements(header, data, headings, options);
  for (const block of headings) fill(block, block.left);
  for (const row of rows.filter(({ line }) => line > header.line && line <= headerEnd)) {
    row.cells.forEach((cell, column) => cell !== "" && copyCell(row, column, header, column));
  }

  for (const block of blocks.filter(({ top }) => top > headerEnd)) {
    const { left, right } = block;
    const hasHeadings = left > 0 && header.cells.slice(left, right + 1).every((name) => name !== "");
    fill(block, hasHeadings ? right : left);
  }
  const headerTop = headings.reduce((first, { top }) => Math.min(first, top), header.line);
  return {
    rows: [...rows.filter(({ line }) => line < headerTop), header, ...data],
    elementsColumn: elements && `${elements.left + 1}-${elements.right + 1}`,
  };
}
