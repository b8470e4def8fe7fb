import { elementsOf, sizeOf } from "@setpack/core/internal";
import { numbered } from "../build/instance.js";
import type { Writer } from "../format.js";
import { checkClaim, counted, LIMITS } from "../limits.js";
import { firstRenamed, warnOfLostIds, wholeWeights } from "../output/losses.js";
import { rowFormat } from "./row-format.js";
import type { NumberRows, RowParser } from "./rows.js";
import { checkSetRows, copySetRows } from "./set-rows.js";

const parse: RowParser = (rows) => {
  const [count, largest, code = 0] = rows.header("hyperedges vertices [fmt]");
  checkClaim(count, LIMITS.sets, "hyperedges", rows.lineOf(rows.first));
  checkClaim(largest, LIMITS.elements, "vertices", rows.lineOf(rows.first));
  if (![0, 1, 10, 11].includes(code)) throw rows.error(rows.first, `fmt must be 0, 1, 10 or 11, got ${code}`);
  const weighted = code % 10 === 1;
  const layout = {
    from: rows.first + 1,
    count,
    weighted,
    largest,
    setNoun: "hyperedge",
    elementNoun: "vertex",
  };
  const end = checkSetRows(rows, layout);
  if (code < 10) rows.expectEnd(end, counted(count, "hyperedge"));
  else checkVertexWeights(rows, end, largest);
  return ({ warn }) => {
    if (code >= 10)
      warn("the vertex weights were ignored: they are not capacities, which --capacity and --limits give");
    return numbered(copySetRows(rows, layout, end));
  };
};

function checkVertexWeights(rows: NumberRows, from: number, count: number): void {
  let row = from;
  for (let vertex = 0; vertex < count; vertex++, row++) {
    row = rows.filledFrom(row);
    if (row === rows.count) throw rows.cutShort(vertex, count, "vertex weight");
    if (rows.size(row) > 1)
      throw rows.error(row, `expected one vertex weight, got ${rows.size(row)} numbers`);
  }
  rows.expectEnd(row, counted(count, "vertex weight"));
}

/** Whether a file that is no valid hypergraph has only one of two faults: in its number of rows, or in its vertices. */
export function resemblesHypergraph(rows: NumberRows): boolean {
  if (rows.first === rows.count || rows.size(rows.first) < 2 || rows.size(rows.first) > 3) return false;
  const [count, largest, code = 0] = Array.from({ length: rows.size(rows.first) }, (_, at) => rows.value(at));
  if (![count, largest].every(Number.isInteger) || ![0, 1, 10, 11].includes(code)) return false;
  let filled = 0;
  let isInRange = true;
  for (let row = rows.first + 1; row < rows.count; row++) {
    if (rows.size(row) === 0 || filled++ >= count) continue;
    for (let at = rows.starts[row] + (code % 10); at < rows.starts[row + 1]; at++)
      isInRange &&= rows.cells[at] >= 1 && rows.cells[at] <= largest;
  }
  const promised = count + (code >= 10 ? largest : 0);
  return (count > 1 && filled === promised) || (count > 0 && isInRange && filled <= promised + 1);
}

const write: Writer = (instance, warn) => {
  const { setCount, elementCount } = instance;
  warnOfLostIds(instance, "hMETIS", warn);
  if (firstRenamed(elementCount, instance.labelOf) >= 0)
    warn("hMETIS has no names for elements, so they are lost: the elements count from 1");
  const weights = wholeWeights(instance, "hMETIS", warn);
  let empty = 0;
  for (let set = 0; set < setCount; set++) if (sizeOf(instance, set) === 0) empty++;
  if (empty > 0)
    warn(`hMETIS has no empty sets, so each was given an element of its own (${counted(empty, "set")})`);
  return (function* () {
    yield `${setCount} ${elementCount + empty}${weights ? " 1" : ""}\n`;
    for (let set = 0, spare = elementCount; set < setCount; set++) {
      let line = weights ? `${weights[set]} ` : "";
      for (const element of elementsOf(instance, set)) line += `${element + 1} `;
      yield `${sizeOf(instance, set) > 0 ? line.slice(0, -1) : line + ++spare}\n`;
    }
  })();
};

/** hMETIS hypergraphs: a header, then one hyperedge a line. */
export const hmetis = /* @__PURE__ */ rowFormat({
  name: "hmetis",
  title: "hMETIS hypergraph",
  extensions: [".hgr", ".hmetis"],
  parse,
  write,
});
