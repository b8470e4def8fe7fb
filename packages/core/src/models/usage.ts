import { addDecimals, compareDecimal, decimalOf, nearestNumber, type Decimal } from "../decimal.js";
import type { ConstrainedSystem } from "./constraints.js";

/** An element that some sets use too much or too little of. */
export interface Misuse {
  readonly element: number;
  readonly used: number;
  readonly isExcess: boolean;
}

/** The elements whose limits some distinct sets break, ascending. Decimals decide where doubles are too close to call. */
export function misusesOf(system: ConstrainedSystem, sets: ArrayLike<number>): Misuse[] {
  const { elementCount, setOffsets, setElements } = system;
  const { min, max, amounts } = system.constraints;
  const used = new Float64Array(elementCount);
  const hasFractions = new Uint8Array(elementCount);
  for (let index = 0; index < sets.length; index++) {
    for (let at = setOffsets[sets[index]], end = setOffsets[sets[index] + 1]; at < end; at++) {
      used[setElements[at]] += amounts ? amounts[at] : 1;
      if (amounts && !Number.isInteger(amounts[at])) hasFractions[setElements[at]] = 1;
    }
  }
  const misuses: Misuse[] = [];
  const doubtful = new Map<number, Decimal>();
  for (let element = 0; element < elementCount; element++) {
    const sum = used[element];
    const isExact = !hasFractions[element] && sum <= Number.MAX_SAFE_INTEGER;
    // Reading a term and adding it each err by half an epsilon at most.
    const error = isExact ? 0 : (sets.length + 1) * (Number.EPSILON * sum + Number.MIN_VALUE);
    if (sum - error >= min[element] && sum + error <= max[element]) continue;
    if (isExact) misuses.push({ element, used: sum, isExcess: sum > max[element] });
    else doubtful.set(element, decimalOf(0));
  }
  if (doubtful.size === 0) return misuses;
  addExactly(system, sets, doubtful);
  for (const [element, sum] of doubtful) {
    const isExcess = compareDecimal(sum, max[element]) > 0;
    if (isExcess || compareDecimal(sum, min[element]) < 0)
      misuses.push({ element, used: nearestNumber(sum), isExcess });
  }
  return misuses.sort((one, other) => one.element - other.element);
}

function addExactly(system: ConstrainedSystem, sets: ArrayLike<number>, sums: Map<number, Decimal>): void {
  const { setOffsets, setElements, constraints } = system;
  for (let index = 0; index < sets.length; index++) {
    for (let at = setOffsets[sets[index]]; at < setOffsets[sets[index] + 1]; at++) {
      const sum = sums.get(setElements[at]);
      if (sum) sums.set(setElements[at], addDecimals(sum, decimalOf(constraints.amounts?.[at] ?? 1)));
    }
  }
}

/** Whether some distinct sets keep every limit. */
export function isSolution(system: ConstrainedSystem, sets: ArrayLike<number>): boolean {
  const { minSets, maxSets } = system.constraints;
  return sets.length >= minSets && sets.length <= maxSets && misusesOf(system, sets).length === 0;
}
