import type { Instance } from "@setpack/core";
import { constraintsOf, mergeRepeats, withConstraints, type SetLists } from "@setpack/core/internal";
import { assemble } from "./instance.js";

/** The amount of a member for which the file gives none. It is 1, and a repeat adds nothing. */
export const UNSTATED = NaN;

/**
 * `assemble`, for lists that may have an amount for each member. It takes over the amounts too. Those of a repeated
 * element add up, and an element with an amount of 0 is not in its set.
 */
export function assembleWithAmounts(
  lists: SetLists,
  amounts: Float64Array | undefined,
  idOf: (set: number) => string,
  labelOf: (element: number) => string,
): Instance<string> {
  if (!amounts) return assemble(lists, idOf, labelOf);
  dropIdleMembers(lists, amounts);
  const merged = mergeRepeats(lists, amounts);
  const instance = assemble(lists, idOf, labelOf);
  return withConstraints(instance, { ...constraintsOf(instance), amounts: merged });
}

function dropIdleMembers(
  { elementCount, weights, setOffsets, setElements }: SetLists,
  amounts: Float64Array,
): void {
  const lastSet = new Int32Array(elementCount).fill(-1);
  for (let set = 0, read = 0, write = 0; set < weights.length; set++) {
    for (const end = setOffsets[set + 1]; read < end; read++) {
      const element = setElements[read];
      const isUnstated = Number.isNaN(amounts[read]);
      if (isUnstated ? lastSet[element] === set : amounts[read] === 0) continue;
      lastSet[element] = set;
      setElements[write] = element;
      amounts[write++] = isUnstated ? 1 : amounts[read];
    }
    setOffsets[set + 1] = write;
  }
}
