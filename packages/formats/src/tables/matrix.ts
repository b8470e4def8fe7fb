// Tables whose columns are the elements.
import { Names } from "../build/names.js";
import type { Context } from "../options.js";
import type { Columns } from "./columns.js";
import { isNumeric } from "./header.js";
import { someCell, splitCells, type CellElements, type Records } from "./records.js";

const YES = /^(?:1(?:\.0)?|x|y|yes|true|✓)$/i;
const NO = /^(?:0(?:\.0)?|n|no|false|-)$/i;

function isMark(text: string): boolean {
  return YES.test(text) || NO.test(text);
}

/** As elements, no value would come twice in a row. */
function repeatsZeroOrOne({ cells, rowCells, rowEnds, lines }: Records): boolean {
  const lastRow = new Int32Array(cells.count).fill(-1);
  for (let row = 0, at = 0; row < lines.length; row++) {
    for (; at < rowEnds.items[row]; lastRow[rowCells.items[at++]] = row) {
      if (lastRow[rowCells.items[at]] === row && /^[01]$/.test(cells.text(rowCells.items[at]))) return true;
    }
  }
  return false;
}

/** What the cells say of the elements at their heads, if the table is a matrix. */
function contentOf(records: Records, columns: Columns): "marks" | "quantities" | undefined {
  const { elements, names, firstData, hasQuantitiesInCells } = columns;
  if (elements.length < 2 || records.overflowLine > 0 || firstData === 0) return undefined;
  if (elements.some((column) => names[column] === "")) return undefined;
  if (hasQuantitiesInCells)
    return someCell(records, (text) => !isMark(text) && !isNumeric(text)) < 0 ? "quantities" : undefined;
  if (someCell(records, (text) => !isMark(text) && !/^\d+$/.test(text)) >= 0) return undefined;
  if (someCell(records, (text) => !isMark(text)) >= 0)
    return repeatsZeroOrOne(records) ? "quantities" : undefined;
  return someCell(records, (text) => /^[xy]$/i.test(text)) < 0 || records.cells.count === 1
    ? "marks"
    : undefined;
}

/** The cells of a matrix, or nothing for another table. One that does not say no has one member, which stands for its column. */
export function matrixIn(
  records: Records,
  columns: Columns,
  { options, warn }: Context,
): CellElements | undefined {
  const content = options.separator === undefined ? contentOf(records, columns) : undefined;
  if (!content) return undefined;
  if (!columns.hasQuantitiesInCells)
    warn(
      `the cells were read as ${content}, and their columns as the elements; if the cells are the elements, give --separator none`,
    );
  const { cells } = records;
  const marks = splitCells(records, (cell) => (NO.test(cell) ? [] : ["yes"]), new Names());
  const hasQuantities = content === "quantities" && options.quantityColumn !== "none";
  const quantityOf = (cell: number): string[] | undefined =>
    isMark(cells.text(cell)) ? undefined : [cells.text(cell)];
  const quantities = hasQuantities
    ? Array.from({ length: cells.count }, (_, cell) => quantityOf(cell))
    : undefined;
  return { ...marks, elements: new Names(options.names), quantities };
}
