// Turns a model into a program of integers, on which every sum and comparison of the solver is exact.
import type { SetSystem } from "@setpack/core";
import { bareSystem, buildSystem, decimalOf, type ConstrainedSystem } from "@setpack/core/internal";
import {
  byElement,
  greatestWeight,
  leastWeight,
  withRows,
  type Program,
  type Rows,
} from "../../program/program.js";
import { integerGains, POWERS_OF_TEN, type Scale } from "../scaling.js";
import { nearFractionRow } from "./near-fractions.js";

/** A row is shifted or rounded to integers that sum to at most this. */
const LARGEST_TOTAL = 2 ** 49;

/** The elements of a model as rows, and its limit on the number of sets as one more, if it has any. Limits are copies. */
export function rowsOf(model: ConstrainedSystem): { system: SetSystem; rows: Rows } {
  const { setCount, elementCount, weights, setOffsets, setElements } = model;
  const { min, max, amounts, minSets, maxSets } = model.constraints;
  if (minSets === 0 && maxSets >= setCount)
    return { system: bareSystem(model), rows: { lower: min.slice(), upper: max.slice(), amounts } };
  const offsets = setOffsets.map((offset, set) => offset + set);
  const elements = new Int32Array(offsets[setCount]).fill(elementCount);
  const widened = amounts && new Float64Array(elements.length).fill(1);
  for (let set = 0; set < setCount; set++) {
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
      elements[at + set] = setElements[at];
      if (widened && amounts) widened[at + set] = amounts[at];
    }
  }
  const [lower, upper] = [new Float64Array(elementCount + 1), new Float64Array(elementCount + 1)];
  lower.fill(minSets).set(min);
  upper.fill(maxSets).set(max);
  const system = buildSystem({
    elementCount: elementCount + 1,
    weights,
    setOffsets: offsets,
    setElements: elements,
  });
  return { system, rows: { lower, upper, amounts: widened } };
}

/**
 * @param model - Its weights are to be maximised.
 * @param known - The weight of a solution and a bound. They show which weights are too far out to need a place on the scale.
 */
export function integerProgram(
  model: ConstrainedSystem,
  known = { weight: -Infinity, bound: Infinity },
): { program: Program; scale: Scale } {
  const { system, rows } = rowsOf(model);
  const { weights, scale } = integerGains(withoutOutliers(model, known));
  const { lower, upper } = rows;
  const { elementCount, elementOffsets, setElements } = system;
  const byRow = rows.amounts && byElement(system, rows.amounts);
  let isRounded = false;
  for (let row = 0; row < elementCount; row++) {
    const amounts = byRow?.subarray(elementOffsets[row], elementOffsets[row + 1]);
    if (amounts) isRounded = !makeIntegers(amounts, rows, row) || isRounded;
    else [lower[row], upper[row]] = [Math.ceil(lower[row]), Math.floor(upper[row])];
  }
  const next = elementOffsets.slice();
  const amounts = byRow && byRow.map((_, at) => byRow[next[setElements[at]]++]);
  const program = withRows({ ...system, weights }, { lower, upper, amounts });
  return { program: isRounded ? { ...program, exact: model } : program, scale };
}

/** Raises a penalty that no better solution could pay, which keeps bounds true, and drops a gain that is in no solution. */
function withoutOutliers(
  system: SetSystem,
  { weight, bound }: { weight: number; bound: number },
): Float64Array {
  const { weights } = system;
  if (weight === -Infinity) return weights;
  const least = Math.floor(2 * (weight - greatestWeight(system)) - 1e-9 * Math.abs(weight)) - 1;
  const greatest = 2 * (Math.abs(bound) - leastWeight(system));
  return weights.map((own) => (own > greatest ? 0 : Math.max(least, own)));
}

/** Changes the amounts and limits of a row in place. False if it had to round them, which widens the limits. */
function makeIntegers(amounts: Float64Array, { lower, upper }: Rows, row: number): boolean {
  // Beyond this, an amount says only that its set never fits, or that it serves the row by itself.
  const enough = 2 * Math.ceil(upper[row] < Infinity ? upper[row] : lower[row]) + 1;
  let total = 0;
  let largest = 0;
  for (let at = 0; at < amounts.length; at++) {
    amounts[at] = Math.min(amounts[at], enough);
    total += amounts[at];
    largest = Math.max(largest, amounts[at]);
  }
  const power = POWERS_OF_TEN.find(
    (ten) =>
      total * ten <= LARGEST_TOTAL && amounts.every((amount) => Math.round(amount * ten) / ten === amount),
  );
  const near = power ? null : nearFractionRow(amounts, lower[row], upper[row], LARGEST_TOTAL);
  if (near) {
    amounts.set(near.amounts);
    [lower[row], upper[row]] = [Math.min(4 * LARGEST_TOTAL, near.lower), near.upper];
    return true;
  }
  const unit = Math.floor(LARGEST_TOTAL / amounts.length);
  const scaled = (value: number): number => (power ? value * power : (value / largest) * unit);
  for (let at = 0; at < amounts.length; at++) amounts[at] = Math.max(1, Math.round(scaled(amounts[at])));
  // Each amount has moved by 1 at most, and by far less for the roundings of doubles.
  const widening = 2 * amounts.length + 2;
  const least = power ? shifted(lower[row], power, 1) : Math.max(0, Math.ceil(scaled(lower[row])) - widening);
  lower[row] = Math.min(4 * LARGEST_TOTAL, least);
  upper[row] = power ? shifted(upper[row], power, 0) : Math.floor(scaled(upper[row])) + widening;
  return power !== undefined;
}

/** A decimal times a power of ten, rounded down, or up if `upwards` is 1. Beyond every total, it need not be exact. */
function shifted(limit: number, power: number, upwards: 0 | 1): number {
  if (Number.isInteger(limit) || limit * power > 2 * LARGEST_TOTAL) return limit * power;
  const { digits, exponent } = decimalOf(limit);
  const divisor = 10n ** BigInt(-exponent);
  return Number((digits * BigInt(power) + BigInt(upwards) * (divisor - 1n)) / divisor);
}
