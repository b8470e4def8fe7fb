import { InputError, type Instance } from "@setpack/core";
import { quote, transpose, type SetLists } from "@setpack/core/internal";
import { assembleWithAmounts } from "../build/amounts.js";
import { countBelow, numberFromOne, SetCollector } from "../build/instance.js";
import { Names } from "../build/names.js";
import { counted } from "../limits.js";
import type { Context } from "../options.js";
import type { Columns } from "./columns.js";
import { withoutFloatPoints } from "./floats.js";
import { listed } from "./header.js";
import { chooseSplitter, type Expected, type Splitter } from "./list-cells/splitter.js";
import { matrixIn } from "./matrix.js";
import { TableAmounts } from "./quantities/amounts.js";
import { countedCells } from "./quantities/in-cells.js";
import {
  areJsonLists,
  firstRepeat,
  noWeight,
  requestLabels,
  requestRoles,
  someCell,
  splitCells,
  type CellElements,
  type Records,
} from "./records.js";
import { checkElementNames, warnOfRepeatedItem, warnOfSplitQuantity } from "./suspects.js";

/** Cells past the header are elements, unless they look like what a missing pair of quotes leaves. */
function checkOverflow(records: Records, columns: Columns): void {
  const { cells, rowCells, rowEnds, lines, overflowLine } = records;
  if (overflowLine === 0 || columns.isOpenEnded) return;
  const row = countBelow(lines.view(), overflowLine);
  const first = cells.text(rowCells.items[row === 0 ? 0 : rowEnds.items[row - 1]]);
  const followsWeight = columns.weight === columns.elements[0] - 1 && /^\d+(?:\.\d+)?$/.test(first);
  const isSplitWeight =
    followsWeight && (someCell(records, (text) => !/^\d+$/.test(text)) >= 0 || /^0\d/.test(first));
  if (!isSplitWeight && someCell(records, (text) => /[;|]/.test(text)) < 0) return;
  const flag = `--elements-column ${columns.elements[0] + 1}-`;
  const reason = `the row has more cells than the header; put quotes round a cell that holds the delimiter, or if all are elements, give ${flag}`;
  throw new InputError(reason, { line: overflowLine });
}

/** The weight of each set. The rows of one set must agree, though all but one may leave it out. */
function weightsOf(
  records: Records,
  rowWeights: Float64Array,
  starts: Int32Array,
  rows: Int32Array,
  columns: Columns,
): Float64Array {
  const weights = new Float64Array(starts.length - 1).fill(NaN);
  for (let set = 0; set < weights.length; set++) {
    for (let at = starts[set]; at < starts[set + 1]; at++) {
      const weight = rowWeights[rows[at]];
      if (Number.isNaN(weights[set])) weights[set] = weight;
      if (Number.isNaN(weight) || weight === weights[set]) continue;
      const reason = `the id ${quote(records.ids.text(set))} is repeated with another weight: ${weight} here, and ${weights[set]} before`;
      throw new InputError(reason, { line: records.lines.items[rows[at]] });
    }
    if (!Number.isNaN(weights[set])) continue;
    throw noWeight(columns, records.lines.items[rows[starts[set]]]);
  }
  return weights;
}

/** Turns the rows into sets: one row a set, one row a pair of set and element, or a matrix of marks. */
export function setsOf(
  records: Records,
  rowWeights: Float64Array,
  columns: Columns,
  context: Context,
): Instance<string> {
  const { ids, rowIds, lines, rowCells, rowEnds, cellColumns } = records;
  const { warn, options } = context;
  const oneEach = new Int32Array(lines.length + 1).map((_, row) => row);
  const [starts, rows] = columns.id < 0 ? [oneEach, oneEach] : transpose(oneEach, rowIds.items, ids.count);
  const setCount = starts.length - 1;
  const repeat = firstRepeat(records);
  checkOverflow(records, columns);
  if (records.overflowLine > 0 && !columns.isOpenEnded && columns.names.filter(Boolean).length === 1) {
    warn(
      `${listed(columns.names, columns.elements)} was taken for the header, so every cell below it is an element`,
    );
  }
  const matrix = matrixIn(records, columns, context);

  const isAcross = columns.elements.length > 1 || records.overflowLine > 0;
  const isSingle = columns.kind === "single";
  const expected =
    isAcross || (repeat >= 0 && isSingle) ? "one" : repeat >= 0 || isSingle ? "likely one" : "list";
  const cells = matrix ?? elementsIn(records, expected, columns, context);
  const { elements, offsets, members } = cells;
  const hasAmounts = records.hasQuantities || cells.quantities !== undefined;
  const amounts = hasAmounts ? new TableAmounts(records, cells, columns, context) : undefined;
  if (repeat >= 0) checkPairs(records, columns, repeat, offsets, context);
  const weights = weightsOf(records, rowWeights, starts, rows, columns);

  const sets = new SetCollector();
  const lineOf = (set: number): number => lines.items[rows[starts[set]]];
  let blank = 0;
  let firstBlank = 0;
  for (let set = 0; set < setCount; set++) {
    let isBlank = true;
    for (let at = starts[set]; at < starts[set + 1]; at++) {
      const row = rows[at];
      for (let place = row === 0 ? 0 : rowEnds.items[row - 1]; place < rowEnds.items[row]; place++) {
        const cell = rowCells.items[place];
        isBlank = false;
        for (let member = offsets[cell]; member < offsets[cell + 1]; member++) {
          sets.members.push(
            matrix ? elements.addText(columns.names[cellColumns.items[place]]) : members[member],
          );
        }
        amounts?.addCell(place, lines.items[row]);
      }
    }
    if (columns.request >= 0) {
      const request = requestOf(records, rows.subarray(starts[set], starts[set + 1]), set);
      // Its place among the elements is known only when a matrix has added all of its own.
      if (request >= 0) {
        sets.members.push(~request);
        amounts?.addRequest();
      }
    }
    sets.close(lineOf(set));
    if (isBlank && blank++ === 0) firstBlank = lineOf(set);
  }
  if (blank > 0)
    warn(
      `${counted(blank, "set")} without elements, the first on line ${firstBlank}, will conflict with nothing`,
    );
  if (columns.id < 0 && columns.ignored.length > 0 && !options.idColumn) {
    warn(
      `no column is called id, name or bid, so the sets count from 1; to use ${listed(columns.names, columns.ignored)}, give --id-column`,
    );
  }
  if (!areJsonLists(records)) checkElementNames(elements, columns, context);
  if (!matrix) warnOfSplitQuantity(records, elements, context);
  if (columns.request >= 0) context.noteRoles?.(requestRoles(records, columns, elements.count));
  const instance = withRequests(sets.lists(weights), amounts?.finish(), elements, records, columns);
  if (!amounts) warnOfRepeatedItem(instance, sets, lineOf, columns, context);
  return instance;
}

function elementsIn(records: Records, expected: Expected, columns: Columns, context: Context): CellElements {
  const counts = countedCells(records, expected, columns.hasQuantitiesInCells, context);
  const split =
    counts?.split ??
    chooseSplitter({ texts: records.cells, lines: records.cellLines.view() }, expected, context);
  const read = (splitter: Splitter): CellElements =>
    splitCells(records, splitter, new Names(context.options.names));
  const asTyped = read(split);
  const mended = withoutFloatPoints(split, records, asTyped);
  return { ...(mended ? read(mended) : asTyped), quantities: counts?.quantities };
}

/** The request of a set, or -1. Its rows must agree, though all but one may leave it out. */
function requestOf({ ids, lines, requests, rowRequests }: Records, rows: Int32Array, set: number): number {
  let request = -1;
  for (const row of rows) {
    const here = rowRequests.items[row];
    if (request < 0) request = here;
    if (here < 0 || here === request) continue;
    const both = `${quote(requests.text(here))} here, and ${quote(requests.text(request))} before`;
    throw new InputError(`the id ${quote(ids.text(set))} is repeated with another request: ${both}`, {
      line: lines.items[row],
    });
  }
  return request;
}

/** The instance, in which the requests are numbered after the elements. */
function withRequests(
  lists: Omit<SetLists, "elementCount">,
  amounts: Float64Array | undefined,
  elements: Names,
  records: Records,
  columns: Columns,
): Instance<string> {
  const { count } = elements;
  const idOf = columns.id < 0 ? numberFromOne : records.ids.lookup();
  const elementLabel = elements.lookup();
  if (columns.request < 0)
    return assembleWithAmounts({ ...lists, elementCount: count }, amounts, idOf, elementLabel);
  const requestLabel = requestLabels(records, columns);
  const setElements = lists.setElements.map((member) => (member < 0 ? count + ~member : member));
  return assembleWithAmounts(
    { ...lists, setElements, elementCount: count + records.requests.count },
    amounts,
    idOf,
    (element) => (element < count ? elementLabel(element) : requestLabel(element - count)),
  );
}

/** An id may come again only where each row holds one element. */
function checkPairs(
  records: Records,
  columns: Columns,
  repeat: number,
  offsets: Int32Array,
  { warn }: Context,
): void {
  const { ids, rowIds, lines } = records;
  const id = rowIds.items[repeat];
  const fault = `the id ${quote(ids.text(id))} is repeated`;
  const line = lines.items[repeat];
  const hasLists = offsets.some((end, cell) => cell > 0 && end - offsets[cell - 1] > 1);
  if (hasLists || columns.elements.length > 1 || records.overflowLine > 0) {
    throw new InputError(`${fault}; it was first on line ${lines.items[id]}`, { line });
  }
  if (columns.kind === "list") warn(`line ${line}: ${fault}, so rows with one id were read as one set`);
}
