import { hasIntegerWeights } from "../bounds.js";
import type { ConstrainedSystem } from "./constraints.js";

/**
 * The bound that prices of either sign prove for a model, in its own sense. It allows for every rounding, and for the
 * amounts being decimals. Infinite if a price needs a `max` that is missing, or if a sum overflows.
 */
export function pricedBound(system: ConstrainedSystem, prices: Float64Array, countPrice: number): number {
  const { setCount, weights, setOffsets, setElements } = system;
  const { sense, min, max, amounts, minSets, maxSets } = system.constraints;
  const sign = sense === "min" ? -1 : 1;
  let bound = 0;
  let error = 0;
  const add = (term: number): void => {
    bound += term;
    error += 2 * Math.abs(term) + Math.abs(bound);
  };
  const charge = (price: number, least: number, most: number): void => {
    if (price !== 0) add(price * (price > 0 ? most : least));
  };
  for (let element = 0; element < prices.length; element++)
    charge(sign * prices[element], min[element], max[element]);
  charge(sign * countPrice, minSets, Math.min(maxSets, setCount));
  for (let set = 0; set < setCount; set++) {
    let reducedCost = weights[set] - countPrice;
    let size = Math.abs(weights[set]) + Math.abs(countPrice);
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
      const price = prices[setElements[at]] * (amounts ? amounts[at] : 1);
      reducedCost -= price;
      size += Math.abs(price);
    }
    const doubt = (setOffsets[set + 1] - setOffsets[set] + 3) * Number.EPSILON * size;
    if (!(sign * reducedCost + doubt <= 0)) add(sign * reducedCost + doubt);
  }
  const safe = bound + Number.EPSILON * error;
  if (!Number.isFinite(safe)) return sign * Infinity;
  return sign * (hasIntegerWeights(system) ? Math.floor(safe) : safe) + 0;
}
