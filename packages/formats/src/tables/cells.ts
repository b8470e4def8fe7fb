import { fromLiteral, literal, needsLiteral } from "../output/text.js";

/** A cell as a workbook or a CSV file has it. A number is in no doubt about its decimal mark. */
export type Cell = string | number;

/** A row that is not blank, with its cells trimmed. */
export interface Row {
  readonly cells: readonly Cell[];
  readonly line: number;
  /** Workbooks: a cell as a name, which its format may spell otherwise, as `00501` for 501. It may refuse the cell. */
  readonly shown?: (column: number) => Cell;
}

/** A cell that is used as a name, as its reader sees it. A row may end before the column. */
export function shownIn(row: Row, column: number): Cell {
  const cell = row.cells[column] ?? "";
  return cell !== "" && row.shown ? row.shown(column) : cell;
}

/** What a row of sums is called. */
export const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt):?$/i;

/** Whether a row repeats the header, as where two files were joined. */
export function isHeaderAgain({ cells }: Row, names: readonly string[]): boolean {
  if (cells[0] === "" || cells[0] !== names[0] || names.length < 2) return false;
  return names.every((name, column) => name === (cells[column] ?? ""));
}

/** What a spreadsheet would run as a formula, after any apostrophes that already keep it from doing so. */
const FORMULA = /^'*[=+\-@]/;

/** Spaces that do not break or have no width. They come with pasted text, and nobody can see them in a cell. */
export const UNSEEN = /[\u00a0\u202f\u200b\ufeff]/;

/** Trims the cells in place, and tells whether any is filled. */
export function tidy(cells: Cell[]): boolean {
  let isFilled = false;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (typeof cell === "string") cells[at] = cell.trim();
    isFilled ||= cells[at] !== "";
  }
  return isFilled;
}

/** The name in a cell, without the marks that keep it text in a spreadsheet. It undoes `nameCell`. */
export function nameIn(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  if (cell.endsWith('"') && /^=?"/.test(cell))
    return fromLiteral(cell.startsWith("=") ? cell.slice(1) : cell);
  const name = cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  return UNSEEN.test(name) ? name.replace(/[\u00a0\u202f]/g, " ").replace(/[\u200b\ufeff]/g, "") : name;
}

/** A name as a cell that no spreadsheet runs, no terminal acts on, and `nameIn` gives back. */
export function nameCell(name: string): string {
  if (UNSEEN.test(name) || needsLiteral(name.replace(/(?<=.)\n(?=.)/g, " "))) return quoted(literal(name));
  return quoted(FORMULA.test(name) ? `'${name}` : name);
}

/** Puts a cell in quotes if any of the usual delimiters would split it. */
export function quoted(text: string): string {
  return /[",;|\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
