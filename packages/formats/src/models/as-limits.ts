import { counted } from "../limits.js";
import type { Context } from "../options.js";
import type { Binary } from "./binary.js";
import { dropColumns, flipNegativeRows, hasNegatives, withUnitRows, type Matrix } from "./matrix.js";
import type { Model } from "./model.js";
import { Reading } from "./reading.js";
import { rowClassifier } from "./rows.js";

/**
 * A model as it stands: each row is an element, with its bounds as limits and its coefficients as amounts. A column
 * that is fixed at 1 gets a row of its own that says so, which is why the matrix comes back too.
 */
export function asLimits(
  model: Model,
  { matrix: given, isAuxiliary }: Binary,
  context: Context,
): [Reading, Matrix] {
  const reading = new Reading();
  const isZero = sortColumns(model, isAuxiliary, reading);
  dropColumns(given, isZero);
  flipNegativeRows(model, given);
  const firstFixingRow = model.rows.count;
  const matrix = withUnitRows(given, addFixingRows(model, reading));
  const countRow = findCountRow(model, matrix, reading);
  sortRows(model, matrix, countRow, reading);
  context.noteRoles?.({ keepsLimits: (element) => reading.rows.items[element] >= firstFixingRow });
  const { lower, upper } = model.rows;
  reading.limits = {
    ...limitsOf(model, matrix, reading, context),
    minSets: countRow < 0 ? 0 : Math.max(0, lower.items[countRow]),
    maxSets: countRow < 0 ? Infinity : upper.items[countRow],
  };
  return [reading, matrix];
}

/** Lists the columns that are sets. Returns 1 for each column that its own bounds hold at 0. */
function sortColumns({ columns }: Model, isAuxiliary: Uint8Array, reading: Reading): Uint8Array {
  const isZero = new Uint8Array(columns.count);
  for (let column = 0; column < columns.count; column++) {
    if (isAuxiliary[column]) continue;
    isZero[column] = Number(columns.lower.items[column] <= 0 && columns.upper.items[column] < 1);
    (isZero[column] ? reading.zeroColumns : reading.columns).push(column);
  }
  return isZero;
}

/** Gives each column that cannot be 0 a row with its bounds, and returns those columns. */
function addFixingRows(model: Model, reading: Reading): Int32Array {
  const { rows, columns } = model;
  const fixed = reading.columns.view().filter((column) => columns.lower.items[column] > 0);
  for (const column of fixed) {
    for (let name = `${columns.names.text(column)}.fixed`; rows.names.addText(name) < rows.count;)
      name += "_";
    model.addRow(1, columns.upper.items[column] < 1 ? 0 : 1, columns.lines.items[column]);
  }
  return fixed;
}

/** The row that a note calls the number of sets, if it still is that; or -1. */
function findCountRow({ rows, notes }: Model, { offsets, values }: Matrix, { columns }: Reading): number {
  if (notes.countRow === undefined) return -1;
  const name = new TextEncoder().encode(notes.countRow);
  const row = rows.names.find(name, 0, name.length);
  if (row < 0) return -1;
  const [least, most] = [Math.max(0, rows.lower.items[row]), rows.upper.items[row]];
  const isRange = Number.isInteger(least) && most === Math.floor(most) && least <= most;
  const entries = values.subarray(offsets[row], offsets[row + 1]);
  return isRange && entries.length === columns.length && entries.every((value) => value === 1) ? row : -1;
}

/** Lists the rows that are elements. Throws for one that asks something with coefficients of both signs. */
function sortRows(model: Model, matrix: Matrix, countRow: number, reading: Reading): void {
  const { rows, cuts, notes } = model;
  const kindOf = rowClassifier(model, matrix, new Uint8Array(model.columns.count).fill(1));
  for (let row = 0; row < rows.count; row++) {
    const isFree = rows.lower.items[row] === -Infinity && rows.upper.items[row] === Infinity;
    if (isFree || row === countRow) continue;
    const isEmpty = matrix.offsets[row] === matrix.offsets[row + 1];
    if (!hasNegatives(matrix, row)) {
      if (!isEmpty || kindOf(row) !== "idle" || notes.isLiteral) reading.rows.push(row);
    } else if (kindOf(row) === "mixed") {
      if (!cuts.has(row))
        throw rows.refusal(row, "has both positive and negative coefficients, but amounts must be positive");
      reading.ignoredCuts.push(row);
    }
  }
}

/** Limits are never negative or crossed, so a row with such bounds asks instead for more than all sets use. */
function limitsOf(
  { rows }: Model,
  matrix: Matrix,
  reading: Reading,
  { warn }: Context,
): { min: Float64Array; max: Float64Array } {
  const kept = reading.rows.view();
  const min = Float64Array.from(kept, (row) => Math.max(0, rows.lower.items[row]));
  const max = Float64Array.from(kept, (row) => rows.upper.items[row] + 0);
  const impossible: number[] = [];
  for (let element = 0; element < kept.length; element++) {
    if (min[element] <= max[element] && min[element] < Infinity) continue;
    impossible.push(kept[element]);
    min[element] = beyondReach(matrix, kept[element]);
    max[element] = Infinity;
  }
  if (impossible.length > 0) {
    const others = impossible.length > 1 ? ` and ${counted(impossible.length - 1, "other")}` : "";
    warn(
      `${rows.describe(impossible[0])}${others} can never hold, so the model has no solution; such a row is given a min that is out of reach`,
    );
  }
  return { min, max };
}

/** More than the sum of a row, however that was rounded. */
function beyondReach({ offsets, values }: Matrix, row: number): number {
  const total = values.subarray(offsets[row], offsets[row + 1]).reduce((sum, value) => sum + value, 0);
  return Math.min(Number.MAX_VALUE, Math.floor(2 * total) + 1);
}
