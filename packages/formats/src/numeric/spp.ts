import { parseByRow } from "./matrix-layouts.js";
import { rowFormat } from "./row-format.js";
import type { NumberRows } from "./rows.js";

/** Whether the file starts with a line of all the weights, and then lines that alternate: a count, a list that long. */
export function resemblesSpp(rows: NumberRows): boolean {
  if (rows.first === rows.count || rows.size(rows.first) !== 2) return false;
  let row = rows.filledFrom(rows.first + 1);
  if (row === rows.count || rows.size(row) !== rows.value(rows.starts[rows.first] + 1)) return false;
  // The last row is left out, since it may be cut short.
  let pairs = 0;
  for (row = rows.filledFrom(row + 1); row < rows.count && pairs < 3; pairs++) {
    if (rows.size(row) !== 1) return false;
    const size = rows.cells[rows.starts[row]];
    row = rows.filledFrom(row + 1);
    if (size === 0) continue;
    if (row + 1 >= rows.count) break;
    if (rows.size(row) !== size) return false;
    row = rows.filledFrom(row + 1);
  }
  return pairs > 0;
}

/** Whether a valid file has the name or the wrapped weights of OR-Library's covering files, which share the layout. */
export function mayBeCovering(rows: NumberRows, name = ""): boolean {
  const weightsRow = rows.filledFrom(rows.first + 1);
  const isWrapped = weightsRow < rows.count && rows.size(weightsRow) < rows.cells[1];
  return isWrapped || hasCoveringName(name);
}

export function hasCoveringName(name = ""): boolean {
  return /(?:(?:^|[/\\])(?:scp|rail\d)|(?<!exact.?)cover)[^/\\]*$/i.test(name);
}

/** The set packing files of Delorme, Gandibleux and Rodriguez: the weights, then the sets of each element. */
export const spp = /* @__PURE__ */ rowFormat({
  name: "spp",
  title: "spp set packing",
  extensions: [".spp"],
  parse: parseByRow,
});
