import { InputError, type Instance } from "@setpack/core";
import { constraintsOf, IntList, quote, withConstraints } from "@setpack/core/internal";
import { numberFromOne } from "../build/instance.js";
import { Names } from "../build/names.js";
import { warnOfNearDuplicates } from "../build/near-duplicates.js";
import type { GroupName } from "../element-limits/roles.js";
import type { Context } from "../options.js";
import type { Columns } from "../tables/columns.js";
import { listed } from "../tables/header.js";
import { chooseSplitter, type Expected } from "../tables/list-cells/splitter.js";
import { Quantities } from "../tables/quantities/numbers.js";
import {
  firstRepeat,
  noWeight,
  requestLabels,
  requestRoles,
  splitCells,
  type Records,
} from "../tables/records.js";
import { wordsOf } from "../vocabulary.js";
import { familyOf } from "./columns.js";
import { instanceOfSlots, type Slots } from "./overlaps.js";
import type { Spans } from "./rows.js";

interface Resources extends Pick<
  Slots<string>,
  "resources" | "resourceOffsets" | "resourceCount" | "resourceLabel"
> {
  /** What a table of limits calls each, whatever the day. */
  readonly groups: readonly GroupName[];
}

/** Turns the rows of a table into sets, one for each time slot. */
export function slotsOf(
  records: Records,
  weights: Float64Array,
  spans: Spans,
  columns: Columns,
  context: Context,
): Instance<string> {
  const blank = weights.findIndex(Number.isNaN);
  if (blank >= 0) throw noWeight(columns, records.lines.items[blank]);
  const resources = resourcesOf(records, spans, columns, context);
  const { instance, resourceAt } = instanceOfSlots({
    weights,
    starts: spans.starts,
    ends: spans.ends,
    startLabel: spans.startLabel,
    idOf: idsOf(records, columns, context),
    ...resources,
    requests: records.rowRequests.view(),
    requestCount: records.requests.count,
    requestLabel: requestLabels(records, columns),
  });
  const { isRequest, groupOf } = requestRoles(records, columns, resourceAt.length);
  context.noteRoles?.({
    hasTimeSlots: true,
    isRequest,
    groupOf: (element) =>
      element < resourceAt.length ? resources.groups[resourceAt[element]] : groupOf(element),
  });
  return records.hasQuantities ? withQuantities(instance, resourceAt.length, records, context) : instance;
}

/** A slot takes its quantity of each of its resources, for as long as it lasts. */
function withQuantities(
  instance: Instance<string>,
  peakCount: number,
  records: Records,
  context: Context,
): Instance<string> {
  const { setOffsets, setElements } = instance;
  const lines = records.lines.view();
  const numbers = new Quantities(context, records.customaryMark);
  lines.forEach((line, row) => numbers.add(records.quantities.at(row), line));
  const amounts = new Float64Array(setElements.length).fill(1);
  numbers.finish().forEach((quantity, row) => {
    if (quantity === 0)
      throw new InputError("the quantity of a time slot must be above 0", { line: lines[row] });
    for (let at = setOffsets[row]; at < setOffsets[row + 1]; at++)
      if (setElements[at] < peakCount) amounts[at] = quantity || 1;
  });
  return withConstraints(instance, { ...constraintsOf(instance), amounts });
}

/** Without a column of ids, requests serve as ids if each has one row. */
function idsOf(records: Records, columns: Columns, { options, warn }: Context): (row: number) => string {
  const { ids, rowIds, lines, requests } = records;
  if (columns.id < 0)
    return requests.count === lines.length && !options.idColumn ? requests.lookup() : numberFromOne;
  const repeat = firstRepeat(records);
  if (repeat < 0) return ids.lookup();
  const id = rowIds.items[repeat];
  const fault = `the id ${quote(ids.text(id))} is repeated`;
  const line = lines.items[repeat];
  if (columns.request >= 0 && !options.idColumn) {
    warn(`line ${line}: ${fault}, so the slots count from 1; --id-column settles it`);
    return numberFromOne;
  }
  const choice = `if its rows are alternatives, give --request-column ${listed(columns.names, [columns.id])}, and if each stands alone, --id-column none`;
  throw new InputError(`${fault}; it was first on line ${lines.items[id]}; ${choice}`, { line });
}

function resourcesOf(records: Records, { dayOf }: Spans, columns: Columns, context: Context): Resources {
  const { lines, rowCells, rowEnds, cellColumns } = records;
  const families = columns.names.map((name, column) => familyOf(wordsOf(name)) || `column ${column + 1}`);
  const used = new Set(columns.elements.map((column) => families[column]));
  const expected: Expected = [...used].some((family) => /s$| list$/.test(family)) ? "list" : "one";
  const names = new Names(context.options.names);
  const cells = { texts: records.cells, lines: records.cellLines.view() };
  const { offsets, members } = splitCells(records, chooseSplitter(cells, expected, context), names);
  warnOfNearDuplicates(names, "resources", context);

  const labels = new Names();
  const resources = new IntList();
  const resourceOffsets = new Int32Array(lines.length + 1);
  const lastRows = new IntList();
  const groups: GroupName[] = [];
  const hold = (row: number, family: string, short: string): void => {
    const name = family + short;
    const resource = labels.addText(dayOf ? `${name} on ${dayOf(row)}`.trimStart() : name);
    if (resource === lastRows.length) {
      lastRows.push(-1);
      groups.push({ full: name, short });
    }
    if (lastRows.items[resource] !== row) resources.push(resource);
    lastRows.items[resource] = row;
  };
  for (let row = 0, place = 0; row < lines.length; row++) {
    if (used.size === 0) hold(row, "", "");
    for (; place < rowEnds.items[row]; place++) {
      const cell = rowCells.items[place];
      // Room 1 is not teacher 1.
      const family = used.size > 1 ? `${families[cellColumns.items[place]]} ` : "";
      for (let at = offsets[cell]; at < offsets[cell + 1]; at++) hold(row, family, names.text(members[at]));
    }
    resourceOffsets[row + 1] = resources.length;
    if (resources.length > resourceOffsets[row]) continue;
    const advice = "if any of several will do, write a row for each, with the same request";
    throw new InputError(`the row has nothing under ${listed(columns.names, columns.elements)}; ${advice}`, {
      line: lines.items[row],
    });
  }
  return {
    resources: resources.view(),
    resourceOffsets,
    resourceCount: labels.count,
    resourceLabel: labels.lookup(),
    groups,
  };
}
