import type { Program } from "../../program/program.js";
import { BANNED, OPEN, TAKEN } from "../../program/decisions.js";

/**
 * The Lagrangian bound of a program, and reduced-cost fixing on it. A positive price is paid on a row's upper limit, and
 * a negative one on its lower. It is true for any prices, and allows for its own roundings (Neumaier and Shcherbina, 2004).
 */
export class ProgramBound {
  /** No solution that agrees with the decisions weighs more. */
  value = Infinity;
  /** Those of banned sets are not kept up. */
  readonly reducedCosts: Float64Array;
  steps = 0;
  /** The most by which a reduced cost may be off. */
  private doubt = 0;

  constructor(private readonly program: Program) {
    this.reducedCosts = new Float64Array(program.setCount);
  }

  update(prices: Float64Array, decisions?: Uint8Array): number {
    const { reducedCosts } = this;
    const { setCount, elementCount, k, weights, setOffsets, setElements, amounts, lower, upper } =
      this.program;
    let bound = 0;
    // The sizes of all terms and partial sums. Each has been rounded by half an epsilon at most.
    let sizes = 0;
    for (let row = 0; row < elementCount; row++) {
      const paid = prices[row] * (prices[row] > 0 ? upper[row] : lower[row]);
      bound += paid;
      sizes += Math.abs(paid) + Math.abs(bound);
    }
    let largest = 0;
    this.steps = 3 * elementCount + setCount;
    for (let set = 0; set < setCount; set++) {
      const decision = decisions ? decisions[set] : OPEN;
      if (decision === BANNED) continue;
      let reducedCost = weights[set];
      let size = Math.abs(reducedCost);
      for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
        const price = prices[setElements[at]] * amounts[at];
        reducedCost -= price;
        size += Math.abs(price);
      }
      this.steps += 4 + 2 * (setOffsets[set + 1] - setOffsets[set]);
      reducedCosts[set] = reducedCost;
      if (size > largest) largest = size;
      const most = reducedCost + (k + 1) * Number.EPSILON * size;
      if (most <= 0 && decision !== TAKEN) continue;
      bound += most;
      sizes += Math.abs(most) + Math.abs(bound);
    }
    this.doubt = 2 * (k + 1) * Number.EPSILON * largest;
    const value = bound + Number.EPSILON * sizes;
    return (this.value = Number.isFinite(value) ? value : Infinity);
  }

  /** What every solution that reaches the target does with an open set, or `OPEN` if that is not known. */
  decisionOn(set: number, target: number): number {
    const reducedCost = this.reducedCosts[set];
    if (!(this.value - Math.abs(reducedCost) + this.doubt < target)) return OPEN;
    return reducedCost > 0 ? TAKEN : BANNED;
  }
}
