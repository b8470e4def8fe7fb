import { Packing } from "@setpack/core/internal";
import { passSteps } from "../budget/work-estimate.js";
import { fillByKeys } from "./greedy.js";
import type { Search } from "./search.js";

/**
 * Takes sets by their weight relative to that of their rivals: GWMIN2 (Sakai, Togasaki and Yamazaki, 2003), without its
 * updates. It reads the system in order, and takes a few passes.
 */
export const relativeGreedy: Search = ({ system }, _, budget) => {
  const { setCount, elementCount, weights, setOffsets, setElements } = system;
  const loads = new Float64Array(elementCount);
  for (let set = 0, at = 0; set < setCount; set++)
    for (const end = setOffsets[set + 1]; at < end; at++) loads[setElements[at]] += weights[set];
  const keys = new Float64Array(setCount);
  for (let set = 0, at = 0; set < setCount; set++) {
    let around = weights[set];
    for (const end = setOffsets[set + 1]; at < end; at++) around += loads[setElements[at]] - weights[set];
    // Single precision halves the cost of the sort.
    keys[set] = weights[set] > 0 ? Math.fround(weights[set] / around) : 0;
  }
  const packing = new Packing(system);
  fillByKeys(packing, keys);
  budget.spend(6 * passSteps(system));
  return packing.sets();
};
