import { isConstrained } from "./models/constraints.js";
import type { SetSystem } from "./set-system.js";

/** How far below the bound a weight may be and count as optimal, where sums of weights are not exact. */
export const OPTIMALITY_TOLERANCE = 1e-9;

/** A number that is at least the true value, given one that went through so many roundings of terms of one sign. */
export function roundUp(value: number, roundings: number): number {
  const margin = (roundings + 1) * Number.EPSILON;
  return value > 0 ? value * (1 + margin) + Number.MIN_VALUE : value * (1 - margin);
}

/** Whether every weight that can be chosen is a whole number. Only a model chooses negative ones. */
export function hasIntegerWeights(system: SetSystem): boolean {
  const { weights } = system;
  if (isConstrained(system)) return weights.every(Number.isInteger);
  for (let set = 0; set < weights.length; set++) {
    if (weights[set] > 0 && !Number.isInteger(weights[set])) return false;
  }
  return true;
}

/** Prices that pay for every set: each spreads its weight evenly, and an element costs the most that it is offered. */
export function spreadPrices(system: SetSystem): Float64Array {
  const { setCount, elementCount, weights, setOffsets, setElements } = system;
  const prices = new Float64Array(elementCount);
  for (let set = 0; set < setCount; set++) {
    if (weights[set] <= 0) continue;
    const start = setOffsets[set];
    const end = setOffsets[set + 1];
    // The smallest number makes up for a quotient that underflows.
    const quotient = weights[set] / (end - start);
    const share = quotient < 1e-300 ? quotient + Number.MIN_VALUE : quotient;
    for (let at = start; at < end; at++) {
      if (prices[setElements[at]] < share) prices[setElements[at]] = share;
    }
  }
  return prices;
}

/** A true bound from one pass: the total of {@link spreadPrices}, and the weight of the empty sets. */
export function simpleBound(system: SetSystem, prices: Float64Array = spreadPrices(system)): number {
  const { setCount, elementCount, weights, setOffsets } = system;
  let bound = 0;
  let terms = elementCount;
  for (let set = 0; set < setCount; set++) {
    if (setOffsets[set] < setOffsets[set + 1] || weights[set] <= 0) continue;
    bound += weights[set];
    terms++;
  }
  for (let element = 0; element < elementCount; element++) bound += prices[element];
  return roundUp(bound, terms + 1);
}
