// An instance as the 0/1 program that the writers of LP and MPS spell out.
import type { Instance, Sense } from "@setpack/core";
import { constraintsOf } from "@setpack/core/internal";
import { INFINITE } from "./model.js";
import { modelNames, unusedPrefix, type Namer } from "./names.js";
import type { Notes } from "./notes.js";

/** How a row is bounded. Amounts are positive, so a lower bound of 0 goes without saying. */
export type Relation = "<=" | ">=" | "=" | "range";

/** A column for each set, a row for each element, and a last row for the number of sets if that is limited. */
export class Program {
  readonly instance: Instance<unknown>;
  readonly sense: Sense;
  readonly notes: Notes;
  readonly rowCount: number;
  /** The amount for each entry of `setElements`, or null if all are 1. */
  readonly amounts: Float64Array | null;
  readonly column: Namer;
  readonly row: Namer;
  readonly lower: (row: number) => number;
  readonly upper: (row: number) => number;
  private slackPrefix: string | undefined;

  constructor(instance: Instance<unknown>, format: string, warn: (message: string) => void) {
    const { elementCount, weights } = instance;
    const { sense, min, max, amounts, minSets, maxSets } = constraintsOf(instance);
    if (hasHuge(weights)) warn("some weights are 1e20 or more, which most solvers take for infinite");
    if ([min, max, amounts ?? []].some(hasHuge))
      warn("some amounts or limits are 1e20 or more, which most solvers take for infinite");
    const { column, row } = modelNames(instance, format, warn);
    const countRow = minSets > 0 || maxSets < Infinity ? unusedPrefix("count", elementCount, row) : undefined;
    this.instance = instance;
    this.sense = sense;
    this.notes = { isLiteral: instance.constraints !== undefined, countRow };
    this.rowCount = elementCount + (countRow ? 1 : 0);
    this.amounts = amounts;
    this.column = column;
    this.row = (index) => (countRow && index === elementCount ? countRow : row(index));
    this.lower = (index) => (index < elementCount ? min[index] : minSets);
    this.upper = (index) => (index < elementCount ? max[index] : maxSets);
  }

  relation(row: number): Relation {
    const [lower, upper] = [this.lower(row), this.upper(row)];
    if (lower === upper) return "=";
    if (upper === Infinity) return ">=";
    return lower === 0 ? "<=" : "range";
  }

  /** The one bound that a row states. For a range it is the upper one. */
  side(row: number): number {
    return this.upper(row) === Infinity ? this.lower(row) : this.upper(row);
  }

  /** The name of a continuous column that equals the sum of a row, and takes over its two bounds. */
  slack(row: number): string {
    this.slackPrefix ??= unusedPrefix("used", this.instance.setCount, this.column);
    return `${this.slackPrefix}${row + 1}`;
  }

  /** The amount for each entry of `elementSets`, or null if all are 1. */
  amountsByElement(): Float64Array | null {
    const { amounts } = this;
    if (!amounts) return null;
    const { setElements, elementOffsets } = this.instance;
    const sorted = new Float64Array(amounts.length);
    const next = elementOffsets.slice();
    for (let at = 0; at < amounts.length; at++) sorted[next[setElements[at]]++] = amounts[at];
    return sorted;
  }
}

function hasHuge(values: Float64Array | number[]): boolean {
  return values.some((value) => Math.abs(value) >= INFINITE && Number.isFinite(value));
}
