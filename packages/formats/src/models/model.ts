import { InputError, type Sense } from "@setpack/core";
import { IntList, quote } from "@setpack/core/internal";
import { Names } from "../build/names.js";
import { FloatList, reserve } from "../build/lists.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { Notes } from "./notes.js";

/** Solvers take a number this large for infinite. */
export const INFINITE = 1e20;

/** The refusal of something that no choice of sets can express. */
export function unsupported(fault: string): string {
  return `the model cannot be read as a choice of sets: ${fault}`;
}

export const SEVERAL_OBJECTIVES = /* @__PURE__ */ unsupported("it has several objectives; keep only one");

/** The sense that a word such as `MAX` or `Minimize` states. */
export function senseOf(word: string): Sense | undefined {
  if (!/^(?:max|min)(?:imi[sz]e|imum)?$/i.test(word)) return undefined;
  return /^max/i.test(word) ? "max" : "min";
}

/** The named rows or columns of a model, each with its bounds and the line that brought it in. */
export class Bounded {
  readonly names = new Names();
  readonly lower = new FloatList();
  readonly upper = new FloatList();
  readonly lines = new IntList();
  private readonly noun: string;

  constructor(noun: "row" | "column") {
    this.noun = noun;
  }

  get count(): number {
    return this.lines.length;
  }

  push(lower: number, upper: number, line: number): void {
    this.lower.push(lower);
    this.upper.push(upper);
    this.lines.push(line);
  }

  /** One of them as a message names it. */
  describe(index: number): string {
    return `${this.noun} ${quote(this.names.text(index))}`;
  }

  refusal(index: number, fault: string): InputError {
    return new InputError(unsupported(`${this.describe(index)} ${fault}`), { line: this.lines.items[index] });
  }

  /** The names of some of them, by their place in `kept`. */
  namesOf(kept: Int32Array): (index: number) => string {
    const nameOf = this.names.lookup();
    return (index) => nameOf(kept[index]);
  }
}

/** A linear model as its file states it. */
export class Model {
  /** Absent if the file does not say, in which case solvers minimise. */
  sense: Sense | undefined;
  /** Whether the file is from a program that writes no sense, even for a maximum. */
  mayHaveLostSense = false;
  /** The constant in the objective. */
  offset = 0;
  readonly notes: Notes = {};
  readonly rows = new Bounded("row");
  /** The rows that are user cuts. They only help a solver, and are meant to rule out no integer solution. */
  readonly cuts = new Set<number>();
  readonly columns = new Bounded("column");
  readonly costs = new FloatList();
  /** For each column, 1 if it must be whole. */
  readonly whole = new IntList();
  /** The matrix, an entry at a time in any order. Entries at one place add up. */
  readonly entryRows = new IntList();
  readonly entryColumns = new IntList();
  readonly entryValues = new FloatList();

  /** Returns a function that puts the bounds and the constant back to what they are now. */
  checkpoint(): () => void {
    const { offset, rows, columns } = this;
    const lists = [rows.lower, rows.upper, columns.lower, columns.upper];
    const copies = lists.map((list) => list.toArray());
    return () => {
      this.offset = offset;
      lists.forEach((list, index) => list.items.set(copies[index]));
    };
  }

  /** A bound as solvers understand it. In a file that setpack wrote, any number stands for itself. */
  asBound(value: number): number {
    return Math.abs(value) >= INFINITE && !this.notes.isLiteral ? value * Infinity : value;
  }

  /** The number of a column, which is added with the bounds 0 and infinity if it is new. */
  column(bytes: Uint8Array, start: number, end: number, line: number): number {
    const column = this.columns.names.add(bytes, start, end);
    if (column < this.columns.count) return column;
    checkLimit(column + 1, LIMITS.sets, "columns", line);
    this.columns.push(0, Infinity, line);
    this.costs.push(0);
    this.whole.push(0);
    return column;
  }

  /** Adds a row, whose name has been added or will be. */
  addRow(lower: number, upper: number, line: number): void {
    this.rows.push(lower, upper, line);
    checkLimit(this.rows.count, LIMITS.elements, "rows", line);
  }

  addEntry(row: number, column: number, value: number, line: number): void {
    reserve(this.entryRows, 1);
    reserve(this.entryColumns, 1);
    this.entryRows.push(row);
    this.entryColumns.push(column);
    this.entryValues.push(value);
    checkLimit(this.entryRows.length, LIMITS.memberships, "coefficients", line);
  }
}
