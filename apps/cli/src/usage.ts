// What some sets use of each element.
import type { Instance, Key } from "@setpack/core";
import { constraintsOf, decimalSum, misusesOf } from "@setpack/core/internal";

/** Some sets, which need not be a solution. */
export interface Choice {
  readonly sets: Int32Array;
  /** For each element, how much they use of it. */
  readonly used: Float64Array;
}

/** An element that gets less than its `min`. */
export interface Shortfall {
  readonly label: Key;
  readonly used: number;
  readonly min: number;
  readonly max: number;
}

/** @param ids - In input order, as those of a result are. */
export function choiceOf(instance: Instance<string>, ids: readonly string[]): Choice {
  const { setCount, setOffsets, setElements, constraints } = instance;
  const sets = new Int32Array(ids.length);
  const used = new Float64Array(instance.elementCount);
  for (let set = 0, found = 0; found < ids.length && set < setCount; set++) {
    if (instance.idOf(set) !== ids[found]) continue;
    sets[found++] = set;
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      used[setElements[at]] = decimalSum(used[setElements[at]], constraints?.amounts?.[at] ?? 1);
  }
  return { sets, used };
}

export function shortfallsOf(instance: Instance<string>, sets: Int32Array): Shortfall[] {
  const constraints = constraintsOf(instance);
  const { min, max } = constraints;
  const unlimited = { ...instance, constraints: { ...constraints, max: max.map(() => Infinity) } };
  return misusesOf(unlimited, sets).map(({ element, used }) => ({
    label: instance.labelOf(element),
    used,
    min: min[element],
    max: max[element],
  }));
}
