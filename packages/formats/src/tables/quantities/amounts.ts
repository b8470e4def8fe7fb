import { InputError } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import { counted } from "../../limits.js";
import type { Context } from "../../options.js";
import type { Cell } from "../cells.js";
import type { Columns } from "../columns.js";
import { isNumeric, listed } from "../header.js";
import type { CellElements, Records } from "../records.js";
import { isOneOrBlank, Quantities } from "./numbers.js";

const A_QUANTITY = "a number as the quantity";
const A_GUESSED_QUANTITY = `${A_QUANTITY} (--quantity-column none ignores quantities)`;

/** The numbers in a cell such as `2;1`, `2, 1`, `[2 1]` or `c(2, 1)`. */
function numbersIn(cell: Cell): string[] {
  const inner = String(cell).replace(/^c?[[({]\s*|[\])}]$/g, "");
  const separator = [/[;|\n]/, /,\s/, /\s/, /,/].find((pattern) => pattern.test(inner.trim()));
  const parts = separator ? inner.split(separator) : [inner];
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

/** The amounts of the members of a table's sets, from the cells of elements and from the columns of quantities. Repeats add up. */
export class TableAmounts {
  private readonly numbers: Quantities;
  private readonly records: Records;
  private readonly elements: CellElements;
  private readonly columns: Columns;
  private readonly isAsked: boolean;

  constructor(records: Records, elements: CellElements, columns: Columns, context: Context) {
    this.numbers = new Quantities(context, records.customaryMark);
    this.records = records;
    this.elements = elements;
    this.columns = columns;
    this.isAsked = context.options.quantityColumn !== undefined;
  }

  /** Adds one for each element in a filled cell, which is at some place in `rowCells`. */
  addCell(place: number, line: number): void {
    const { records, elements, numbers } = this;
    const cell = records.rowCells.items[place];
    const size = elements.offsets[cell + 1] - elements.offsets[cell];
    const own = elements.quantities?.[cell];
    const beside = records.hasQuantities ? records.quantities.at(place) : "";
    if (own && beside !== "")
      throw this.error(beside, `but ${quote(records.cells.text(cell))} has a quantity too`, line);
    const given = own ?? (beside === "" || size === 0 ? undefined : this.spread(beside, size, line));
    const what = this.isAsked ? A_QUANTITY : A_GUESSED_QUANTITY;
    for (let at = 0; at < size; at++) numbers.add(given && given[at] !== "" ? given[at] : 1, line, what);
  }

  addRequest(): void {
    this.numbers.push(1);
  }

  finish(): Float64Array {
    return this.numbers.finish();
  }

  /** A cell of quantities, as one for each of so many elements. */
  private spread(cell: Cell, size: number, line: number): Cell[] {
    const { elements, quantities } = this.columns;
    const parts = size === 1 && isNumeric(cell) && !String(cell).startsWith("(") ? [cell] : numbersIn(cell);
    const isShared = elements.length > quantities.length || this.records.overflowLine > 0;
    if (parts.length === size && !isShared) return parts;
    if (parts.length > 1 && !isNumeric(cell))
      throw this.error(
        cell,
        `which has ${counted(parts.length, "quantity", "quantities")} for ${counted(size, "element")}`,
        line,
      );
    if (this.isAsked || isOneOrBlank(cell) || !isNumeric(cell)) return Array<Cell>(size).fill(cell);
    const choice = `write them as in "2 x tea", or give --quantity-column ${listed(this.columns.names, quantities)} if it holds for each, or --quantity-column none`;
    throw this.error(cell, `one number for several elements; ${choice}`, line);
  }

  private error(cell: Cell, fault: string, line: number): InputError {
    const { names, quantities } = this.columns;
    return new InputError(`${listed(names, quantities)} is ${quote(cell)}, ${fault}`, { line });
  }
}
