import { InputError } from "@setpack/core";
import { quote } from "@setpack/core/internal";
import { spelling } from "../../build/decimal.js";
import { FloatList } from "../../build/lists.js";
import { Texts } from "../../build/texts.js";
import { Weights } from "../../build/weights.js";
import type { Cell } from "../cells.js";

/** Cells of quantities as they come, kept until it is known how many elements each is for. */
export class QuantityCells {
  private readonly texts = new Texts();
  /** A quantity, or the complement of a number in `texts`. */
  private readonly values = new FloatList();

  push(cell: Cell): void {
    this.values.push(typeof cell === "number" && cell >= 0 ? cell : ~this.texts.addText(String(cell)));
  }

  at(place: number): Cell {
    const value = this.values.items[place];
    return value >= 0 ? value : this.texts.text(~value);
  }
}

/** The quantities of one file, which are spelt as weights are. An empty cell gives NaN. */
export class Quantities extends Weights {
  add(cell: Cell, line: number, what = "a number as the quantity"): void {
    if (typeof cell === "number") return this.push(cell);
    if (cell === "") return this.push(NaN);
    const spelt = /[-−–(]/.test(cell) ? spelling(cell) : undefined;
    if (spelt && (spelt.point < 0 || spelt.comma < 0))
      throw new InputError(`a quantity cannot be negative, got ${quote(cell)}`, { line });
    this.readText(cell, line, what);
  }
}

/** Whether a cell asks for nothing but what a table without quantities means. */
export function isOneOrBlank(cell: Cell): boolean {
  return cell === "" || /^1(?:[.,]0{1,2})?$/.test(String(cell));
}
