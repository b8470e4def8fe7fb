import type { Constraints, Instance, Key, Sense, SetSystem } from "@setpack/core";
import { hasIntegerWeights, sizeOf } from "@setpack/core/internal";
import { components } from "@setpack/graph";
import { shortfallsOf } from "./usage.js";

export interface Spread {
  readonly min: number;
  readonly median: number;
  readonly mean: number;
  readonly max: number;
}

/** The limits of a model. */
export interface LimitShape {
  /** How many elements have each kind of limit. */
  readonly kinds: Record<LimitKind, number>;
  /** Of those above 0. */
  readonly minimums: Spread | null;
  /** Of the elements that have one. */
  readonly maximums: Spread | null;
  /** Null if all are 1. */
  readonly amounts: Spread | null;
  readonly count: { readonly min: number; readonly max: number | null };
  /** The elements whose `min` all sets together do not reach. */
  readonly unservable: Key[];
}

export type LimitKind = "exact" | "maxOnly" | "minOnly" | "both" | "neither";

/** The figures of `setpack info`. A spread of no values is null. */
export interface Shape {
  readonly sets: number;
  readonly elements: number;
  readonly k: number;
  readonly sizes: Spread | null;
  readonly weights: Spread | null;
  readonly setsPerElement: Spread | null;
  readonly wholeWeights: boolean;
  /** In a plain packing the sets of no positive weight, and in a model those that alone break a `max`. */
  readonly neverChosen: number;
  readonly emptySets: number;
  readonly components: number;
  /** Its number of sets. */
  readonly largestComponent: number;
  readonly sense: Sense;
  /** Null for a plain packing. */
  readonly limits: LimitShape | null;
}

export function shapeOf(system: Instance<string>): Shape {
  const { setCount, elementCount, k, weights, setOffsets, elementOffsets, constraints } = system;
  return {
    sets: setCount,
    elements: elementCount,
    k,
    sizes: spreadOf(lengths(setOffsets)),
    weights: spreadOf(weights.slice()),
    setsPerElement: spreadOf(lengths(elementOffsets)),
    wholeWeights: hasIntegerWeights(system),
    neverChosen: weights.reduce(
      (count, weight, set) =>
        count + Number(constraints ? isTooLarge(system, constraints, set) : weight <= 0),
      0,
    ),
    emptySets: weights.reduce((count, _, set) => count + Number(sizeOf(system, set) === 0), 0),
    ...componentsOf(system),
    sense: constraints?.sense ?? "max",
    limits: constraints ? limitShapeOf(system, constraints) : null,
  };
}

function isTooLarge(
  { setOffsets, setElements }: SetSystem,
  { max, amounts }: Constraints,
  set: number,
): boolean {
  for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
    if ((amounts ? amounts[at] : 1) > max[setElements[at]]) return true;
  }
  return false;
}

function limitShapeOf(
  instance: Instance<string>,
  { min, max, amounts, minSets, maxSets }: Constraints,
): LimitShape {
  const kinds = { exact: 0, maxOnly: 0, minOnly: 0, both: 0, neither: 0 };
  min.forEach((least, element) => kinds[kindOf(least, max[element])]++);
  const allSets = new Int32Array(instance.setCount).map((_, set) => set);
  return {
    kinds,
    minimums: spreadOf(min.filter((least) => least > 0)),
    maximums: spreadOf(max.filter(Number.isFinite)),
    amounts: amounts && spreadOf(amounts.slice()),
    count: { min: minSets, max: maxSets < Infinity ? maxSets : null },
    unservable: shortfallsOf(instance, allSets).map(({ label }) => label),
  };
}

function kindOf(min: number, max: number): LimitKind {
  if (min === 0) return max < Infinity ? "maxOnly" : "neither";
  if (min === max) return "exact";
  return max < Infinity ? "both" : "minOnly";
}

function lengths(offsets: Int32Array): Int32Array {
  return offsets.subarray(1).map((end, at) => end - offsets[at]);
}

/** It sorts the values in place. */
function spreadOf(values: Int32Array | Float64Array): Spread | null {
  const { length } = values.sort();
  if (length === 0) return null;
  const [min, max] = [values[0], values[length - 1]];
  // A power of two, which keeps the sum finite and costs no precision.
  const scale = Math.max(-min, max) > 1e290 ? 2 ** 32 : 1;
  let sum = 0;
  for (let at = 0; at < length; at++) sum += values[at] / scale;
  const median = values[(length - 1) >> 1] / 2 + values[length >> 1] / 2;
  return { min, median, mean: (sum / length) * scale, max };
}

/** From the graph that joins each set to its elements, since the conflict graph may not fit in memory. */
function componentsOf(system: SetSystem): Pick<Shape, "components" | "largestComponent"> {
  const { setCount, elementCount, setOffsets, setElements, elementOffsets, elementSets } = system;
  const memberships = setElements.length;
  const offsets = new Int32Array(setCount + elementCount + 1);
  offsets.set(setOffsets);
  offsets.set(
    elementOffsets.map((offset) => memberships + offset),
    setCount,
  );
  const neighbors = new Int32Array(2 * memberships);
  for (let at = 0; at < memberships; at++) neighbors[at] = setCount + setElements[at];
  neighbors.set(elementSets, memberships);

  const { count, labels } = components({ offsets, neighbors });
  const sizes = new Int32Array(count);
  for (let set = 0; set < setCount; set++) sizes[labels[set]]++;
  return {
    components: sizes.reduce((found, size) => found + Number(size > 0), 0),
    largestComponent: sizes.reduce((largest, size) => Math.max(largest, size), 0),
  };
}
