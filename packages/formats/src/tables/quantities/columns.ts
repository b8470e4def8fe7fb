import { InputError } from "@setpack/core";
import { Names } from "../../build/names.js";
import { counted } from "../../limits.js";
import { givesCapacities, type ReadOptions } from "../../options.js";
import { AMOUNT_NAME, QUANTITY_NAME } from "../../vocabulary.js";
import type { Header } from "../claims.js";
import { LIST_NAME, listed } from "../header.js";

/** The columns that were chosen before those of the quantities. */
interface Layout {
  readonly elements: readonly number[];
  readonly hasWeights: boolean;
  readonly hasTimes: boolean;
}

/** Whether `--quantity-column` names the columns of the elements themselves. */
export function hasQuantitiesInCells({ given }: Header, elements: readonly number[]): boolean {
  const columns = given.quantityColumn ?? [];
  return columns.length > 0 && columns.every((column) => elements.includes(column));
}

/** The columns of quantities: none, one for the whole row, or one for each column of elements. */
export function chooseQuantities(header: Header, layout: Layout, options: ReadOptions): number[] {
  const { names, line, given } = header;
  const { elements, hasTimes } = layout;
  const fits = ({ length }: readonly number[]): boolean =>
    length <= 1 || (length === elements.length && !hasTimes);
  if (given.quantityColumn) {
    if (!hasTimes && hasQuantitiesInCells(header, elements)) return [];
    if (fits(given.quantityColumn) && !given.quantityColumn.some((column) => elements.includes(column)))
      return given.quantityColumn;
    const wanted = hasTimes
      ? "one column"
      : `one column, or one for each of the ${counted(elements.length, "column")} of elements`;
    throw new InputError(`--quantity-column takes ${wanted}, got ${listed(names, given.quantityColumn)}`, {
      line,
    });
  }
  const sure = header.free((words) => QUANTITY_NAME.test(words));
  const columns = sure.length > 0 ? sure : likelyAmounts(header, layout, options);
  return fits(columns) ? columns : [];
}

/** An amount may be a price. It is a quantity where there are capacities, other weights, and one for each element. */
function likelyAmounts(
  header: Header,
  { elements, hasWeights, hasTimes }: Layout,
  options: ReadOptions,
): number[] {
  if (!givesCapacities(options) || !hasWeights || hasTimes) return [];
  const hasLists = LIST_NAME.test(header.words[elements[0]]);
  const columns = header.free((words) => AMOUNT_NAME.test(words) && (!hasLists || words.endsWith("s")));
  return columns.length === elements.length ? columns : [];
}

/** Those of some columns that the table of limits names, as it would an element. */
export function chooseBudgets(
  names: readonly string[],
  columns: readonly number[],
  options: ReadOptions,
): number[] {
  const limited = new Names(options.names);
  for (const { element } of options.limits?.rows ?? []) limited.addText(element);
  return columns.filter((column) => column >= 0 && limited.findText(names[column]) >= 0);
}
