import { Packing } from "@setpack/core/internal";
import { passSteps } from "../budget/work-estimate.js";
import { fillByKeys } from "./greedy.js";
import type { Search } from "./search.js";

/**
 * Takes sets by their weight relative to that of their rivals: GWMIN2 (Sakai, Togasaki and Yamazaki, 2003), without its
 * updates. It reads the system in order, and so ends where there is no time to build the conflict graph.
 */
export const relativeGreedy: Search = ({ system }, _, budget) => {
  const { weights, elementCount, elementOffsets, elementSets } = system;
  const keys = weights.slice();
  for (let element = 0; element < elementCount; element++) {
    const start = elementOffsets[element];
    const end = elementOffsets[element + 1];
    let load = 0;
    for (let at = start; at < end; at++) load += weights[elementSets[at]];
    for (let at = start; at < end; at++) keys[elementSets[at]] += load - weights[elementSets[at]];
  }
  for (let set = 0; set < keys.length; set++) keys[set] = weights[set] > 0 ? weights[set] / keys[set] : 0;
  const packing = new Packing(system);
  fillByKeys(packing, keys);
  budget.spend(5 * passSteps(system));
  return packing.sets();
};
