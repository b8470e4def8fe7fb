import { largestAmounts, type Program } from "../../program/program.js";
import type { SparseVector } from "./sparse-vector.js";

/** The matrix of a program with each row scaled to a largest entry of 1. */
export class ScaledMatrix {
  readonly setCount: number;
  readonly setOffsets: Int32Array;
  readonly setElements: Int32Array;
  readonly amounts: Float64Array;
  readonly elementAmounts: Float64Array;
  readonly rowScales: Float64Array;

  constructor(program: Program) {
    const { setElements, elementOffsets, amounts, elementAmounts } = program;
    ({ setCount: this.setCount, setOffsets: this.setOffsets, setElements: this.setElements } = program);
    const scales = (this.rowScales = largestAmounts(program).map((largest) => 1 / (largest || 1)));
    const isScaled = scales.every((scale) => scale === 1);
    this.amounts = isScaled ? amounts : amounts.map((amount, at) => amount * scales[setElements[at]]);
    this.elementAmounts = isScaled ? elementAmounts : elementAmounts.slice();
    for (let row = 0; row < scales.length && !isScaled; row++)
      for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++)
        this.elementAmounts[at] *= scales[row];
  }

  /** Adds a multiple of a variable's column to a vector. */
  addColumn(vector: SparseVector, variable: number, factor: number): void {
    const { setCount, setOffsets, setElements, amounts } = this;
    if (variable >= setCount) vector.add(variable - setCount, factor);
    else
      for (let at = setOffsets[variable], end = setOffsets[variable + 1]; at < end; at++)
        vector.add(setElements[at], factor * amounts[at]);
  }

  /** The product of a vector and a set's column. */
  times(vector: Float64Array, set: number): number {
    const { setOffsets, setElements, amounts } = this;
    let sum = 0;
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++)
      sum += vector[setElements[at]] * amounts[at];
    return sum;
  }
}
