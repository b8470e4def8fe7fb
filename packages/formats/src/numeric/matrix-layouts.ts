// OR-Library's two layouts of a 0/1 matrix with costs. Both start with `rows columns`; a column is a set.
import { transpose } from "@setpack/core/internal";
import { assemble, countBelow, numberFromOne } from "../build/instance.js";
import { checkClaim, counted, LIMITS } from "../limits.js";
import type { NumberRows, RowParser } from "./rows.js";

/** So many rows cost little, even if no column holds them. */
const FREE_ROWS = 100_000;

/** Checks lists of numbers in turn. A list may wrap, but must end with its line: a wrong count shows there at once. */
class ListChecker {
  /** The next cell. */
  at: number;
  private row: number;
  private readonly rows: NumberRows;

  constructor(rows: NumberRows) {
    this.rows = rows;
    this.row = rows.first;
    this.at = rows.starts[rows.first + 1];
  }

  /** Checks a count, and then so many numbers from 1 to `largest`. False if the file ends first. */
  countedList(largest: number, noun: string): boolean {
    const { rows } = this;
    const { cells } = rows;
    let { at } = this;
    if (at >= cells.length) return false;
    const size = cells[at];
    if (size < 0) throw rows.error(this.rowAt(at), `expected a number of ${noun}s, got ${rows.value(at)}`);
    if (at + size >= cells.length) return false;
    for (const end = ++at + size; at < end; at++) {
      if (cells[at] < 1 || cells[at] > largest) rows.index(this.rowAt(at), at, largest, noun);
    }
    this.at = at;
    this.endList(size, noun);
    return true;
  }

  endList(size: number, noun: string): void {
    const { rows, at } = this;
    while (rows.starts[this.row + 1] < at) this.row++;
    if (rows.starts[this.row + 1] > at)
      throw rows.error(this.row, `the list of ${counted(size, noun)} does not end with a line`);
  }

  endFile(count: number, noun: string): void {
    this.rows.expectEnd(this.row + 1, counted(count, noun));
  }

  private rowAt(at: number): number {
    return countBelow(this.rows.starts, at + 1) - 1;
  }
}

function sizesOf(rows: NumberRows): [elementCount: number, setCount: number] {
  const [elementCount, setCount] = rows.header("rows columns");
  checkClaim(setCount, LIMITS.sets, "columns", rows.lineOf(rows.first));
  checkClaim(elementCount, LIMITS.elements, "rows", rows.lineOf(rows.first));
  return [elementCount, setCount];
}

/** All the weights, and then for each row a count and its columns. */
export const parseByRow: RowParser = (rows) => {
  const [elementCount, setCount] = sizesOf(rows);
  const { cells } = rows;
  const lists = new ListChecker(rows);
  const weightsAt = lists.at;
  lists.at += setCount;
  if (lists.at > cells.length) throw rows.cutShort(cells.length - weightsAt, setCount, "weight");
  lists.endList(setCount, "weight");
  for (let element = 0; element < elementCount; element++) {
    if (!lists.countedList(setCount, "column")) throw rows.cutShort(element, elementCount, "row");
  }
  lists.endFile(elementCount, "row");

  return () => {
    const weights = new Float64Array(setCount);
    for (let set = 0; set < setCount; set++) weights[set] = rows.value(weightsAt + set);
    const offsets = new Int32Array(elementCount + 1);
    const sets = new Int32Array(cells.length - weightsAt - setCount - elementCount);
    for (let element = 0, read = weightsAt + setCount, write = 0; element < elementCount; element++) {
      for (let left = cells[read++]; left > 0; left--) sets[write++] = cells[read++] - 1;
      offsets[element + 1] = write;
    }
    const [setOffsets, setElements] = transpose(offsets, sets, setCount);
    return assemble({ elementCount, weights, setOffsets, setElements }, numberFromOne, numberFromOne);
  };
};

/** For each column its cost, a count and its rows. */
export const parseByColumn: RowParser = (rows) => {
  const [elementCount, setCount] = sizesOf(rows);
  const { cells } = rows;
  const lists = new ListChecker(rows);
  const columnsAt = lists.at;
  for (let set = 0; set < setCount; set++) {
    lists.at++;
    if (!lists.countedList(elementCount, "row")) throw rows.cutShort(set, setCount, "column");
  }
  lists.endFile(setCount, "column");
  // Nothing else in the file bears the number of rows out, and each of them takes memory.
  if (elementCount > Math.max(FREE_ROWS, cells.length)) {
    throw rows.error(
      rows.first,
      `the header claims ${counted(elementCount, "row")}, far more than the columns hold`,
    );
  }

  return () => {
    const weights = new Float64Array(setCount);
    const setOffsets = new Int32Array(setCount + 1);
    const setElements = new Int32Array(cells.length - columnsAt - 2 * setCount);
    for (let set = 0, read = columnsAt, write = 0; set < setCount; set++) {
      weights[set] = rows.value(read++);
      for (let left = cells[read++]; left > 0; left--) setElements[write++] = cells[read++] - 1;
      setOffsets[set + 1] = write;
    }
    return assemble({ elementCount, weights, setOffsets, setElements }, numberFromOne, numberFromOne);
  };
};
