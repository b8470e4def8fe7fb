import type { Sense } from "@setpack/core";

/** A model as the bench holds it, apart from setpack's own instance: a column for each set, a row for each element. */
export interface Program {
  readonly sense: Sense;
  readonly setCount: number;
  readonly elementCount: number;
  /** The size of the largest set. */
  readonly k: number;
  readonly weights: ArrayLike<number>;
  readonly setOffsets: ArrayLike<number>;
  readonly setElements: ArrayLike<number>;
  /** In the order of `setElements`. Where it is missing, every amount is 1. */
  readonly amounts?: ArrayLike<number>;
  readonly min: ArrayLike<number>;
  readonly max: ArrayLike<number>;
}

/** Collects a program that minimises, column by column. */
export class ProgramBuilder {
  readonly weights: number[] = [];
  readonly min: number[] = [];
  readonly max: number[] = [];
  private readonly starts: number[] = [];
  private readonly setElements: number[] = [];
  private readonly amounts: number[] = [];

  /** Returns the row's position. */
  addRow(min: number, max: number): number {
    this.min.push(min);
    return this.max.push(max) - 1;
  }

  addColumn(weight: number): void {
    this.weights.push(weight);
    this.starts.push(this.setElements.length);
  }

  /** Adds to the latest column. */
  addEntry(row: number, amount = 1): void {
    if (!(row in this.min)) throw new Error(`column ${this.weights.length} names a row that does not exist`);
    this.setElements.push(row);
    this.amounts.push(amount);
  }

  finish(): Program {
    const { weights, setElements, amounts, min, max } = this;
    const setOffsets = [...this.starts, setElements.length];
    const k = this.starts.reduce((largest, start, set) => Math.max(largest, setOffsets[set + 1] - start), 0);
    const sizes = { setCount: weights.length, elementCount: min.length, k };
    return { sense: "min", ...sizes, weights, setOffsets, setElements, amounts, min, max };
  }
}

export function numberIn(field: string | undefined): number {
  if (field && Number.isFinite(Number(field))) return Number(field);
  throw new Error(`expected a number, got ${field ? `"${field}"` : "nothing"}`);
}
