import type { Splitter } from "./list-cells/splitter.js";
import type { CellElements, Records } from "./records.js";

const [POINT, ZERO] = [46, 48];
const FLOAT_POINT = /^(-?\d+)(?:\.0*|,0+)$/;
/** As a program prints numbers, or their absence. `1.10` and `007` are labels. */
const PRINTED_NUMBER = /^(?:-?(?:0|[1-9]\d*)(?:[.,](?:0*|\d*[1-9]))?|nan|<?NA>?)$/i;

/** Whether a name is a whole number that is written as a float, such as `4.0`, or `4.` in NumPy. */
export function hasFloatPoint(name: string): boolean {
  return FLOAT_POINT.test(name);
}

/** `4` for `4.0`, and any other name as it is. */
export function withoutFloatPoint(name: string): string {
  return name.replace(FLOAT_POINT, "$1");
}

function endsAsFloat(bytes: Uint8Array, _: number, end: number): number {
  return Number(bytes[end - 1] === ZERO || bytes[end - 1] === POINT);
}

/**
 * pandas writes 4 as `4.0` in a column that has blanks. Where a column of numbers has such a float and the table also
 * has the integer, this gives a splitter for which they are one name.
 */
export function withoutFloatPoints(
  split: Splitter,
  records: Records,
  read: CellElements,
): Splitter | undefined {
  const { elements, offsets, members } = read;
  if (elements.areSerial) return undefined;
  const integers = new Map<string, string>();
  for (let element = 0; element < elements.count; element++) {
    if (!elements.measure(element, endsAsFloat)) continue;
    const name = elements.text(element);
    const integer = withoutFloatPoint(name);
    if (integer !== name && elements.findText(integer) >= 0) integers.set(name, integer);
  }
  if (integers.size === 0) return undefined;

  const { cells, rowCells, cellColumns } = records;
  const namesIn = (cell: number): string[] =>
    Array.from(members.subarray(offsets[cell], offsets[cell + 1]), (element) => elements.text(element));
  const isNumbers = Uint8Array.from({ length: cells.count }, (_, cell) =>
    Number(!/["']/.test(cells.text(cell)) && namesIn(cell).every((name) => PRINTED_NUMBER.test(name))),
  );
  const textColumns = new Set(cellColumns.view().filter((_, place) => !isNumbers[rowCells.items[place]]));
  const isInNumbers = new Uint8Array(cells.count);
  rowCells.view().forEach((cell, place) => {
    if (!textColumns.has(cellColumns.items[place])) isInNumbers[cell] = 1;
  });
  return (cell, line) => {
    const names = split(cell, line);
    return isInNumbers[cells.findText(cell)] ? names.map((name) => integers.get(name) ?? name) : names;
  };
}
