import type { Cut } from "../../bounds/dual-bound.js";
import { SparseVector } from "../../bounds/simplex/sparse-vector.js";
import type { Task } from "../../budget/task.js";
import { greatestCommonDivisor } from "../../program/divisors.js";
import type { Program } from "../../program/program.js";
import type { DualSimplex } from "../../bounds/simplex/dual-simplex.js";
import type { NodeRelaxation } from "./node-relaxation.js";
import { GOMORY_CUTS } from "./tuning.js";

/** A row that is taken so many times, and whose slack is counted from its upper limit or from its lower. */
export interface Term {
  readonly row: number;
  readonly multiple: number;
  readonly isUpper: boolean;
}

/** The cuts from those rows of the tableau whose multipliers are simple fractions, as they often are in a sparse program. */
export function* gomoryCuts({ simplex, shares }: NodeRelaxation): Task<Cut[]> {
  const { program, basis } = simplex;
  const inverseRow = new SparseVector(program.elementCount);
  const cuts = new Map<string, Cut>();
  for (let row = 0; row < program.elementCount; row++) {
    const share = shares[basis.variables[row]];
    if (!(share > 0.05 && share < 0.95)) continue;
    inverseRow.clear().add(row, 1);
    basis.solveTransposed(inverseRow);
    const combination = asFractions(simplex, inverseRow);
    const cut = combination && roundedCut(program, combination.terms, combination.denominator, shares);
    if (cut && isUseful(cut, shares)) cuts.set(`${cut.limit} ${cut.sets.join()}`, cut);
    yield basis.steps + 10 * inverseRow.count + (combination ? 2000 : 0);
    basis.steps = 0;
  }
  return [...cuts.values()];
}

function asFractions(
  { matrix, directions, program }: DualSimplex,
  { values: inverseRow, rows: listed, count }: SparseVector,
): { terms: Term[]; denominator: number } | null {
  const rows: number[] = [];
  for (const row of listed.subarray(0, count)) {
    inverseRow[row] *= matrix.rowScales[row];
    if (!isNearInteger(inverseRow[row])) rows.push(row);
  }
  if (rows.length > GOMORY_CUTS.mostRows) return null;
  for (let denominator = 2; denominator <= GOMORY_CUTS.largestDenominator; denominator++) {
    if (!rows.every((row) => isNearInteger(denominator * inverseRow[row]))) continue;
    const terms = rows.map((row) => ({
      row,
      multiple: Math.round(denominator * inverseRow[row]) % denominator,
      isUpper: directions[program.setCount + row] >= 0,
    }));
    return { terms, denominator };
  }
  return null;
}

function isNearInteger(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-7;
}

/**
 * Gomory's mixed-integer cut (1960) from a sum of rows, modulo a denominator. It is made in integers, so it is valid for
 * any terms at all. Null if its numbers would be large. @param shares - A set above one half is counted from 1 downwards.
 */
export function roundedCut(
  program: Program,
  terms: readonly Term[],
  denominator: number,
  shares: Float64Array,
): Cut | null {
  const { elementOffsets, elementSets, elementAmounts, lower, upper } = program;
  const addRow = (sums: Map<number, number>, row: number, times: number): void => {
    for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++)
      sums.set(elementSets[at], (sums.get(elementSets[at]) ?? 0) + times * elementAmounts[at]);
  };
  const limitOf = ({ row, isUpper }: Term): number => (isUpper ? upper[row] : lower[row]);
  const isSmall = ({ row }: Term): boolean =>
    elementOffsets[row + 1] - elementOffsets[row] <= GOMORY_CUTS.mostEntries &&
    elementAmounts
      .subarray(elementOffsets[row], elementOffsets[row + 1])
      .every((amount) => Math.abs(amount) <= GOMORY_CUTS.largestFactor);
  if (!terms.every(isSmall)) return null;
  const sums = new Map<number, number>();
  let right = 0;
  for (const term of terms) {
    addRow(sums, term.row, term.multiple);
    right += term.multiple * limitOf(term);
  }
  for (const [set, sum] of sums) if (shares[set] > 1 / 2) right -= sum;
  const residue = (value: number): number => ((value % denominator) + denominator) % denominator;
  const rest = residue(right);
  const costOf = (value: number): number =>
    Math.min(residue(value) * (denominator - rest), (denominator - residue(value)) * rest);
  // The costs of all distances from the bounds sum to at least rest · (denominator - rest). That is negated here.
  let limit = -rest * (denominator - rest);
  for (const [set, sum] of sums) {
    sums.set(set, shares[set] > 1 / 2 ? costOf(-sum) : -costOf(sum));
    if (shares[set] > 1 / 2) limit += costOf(-sum);
  }
  for (const term of terms) {
    const times = term.isUpper ? costOf(term.multiple) : -costOf(-term.multiple);
    addRow(sums, term.row, times);
    limit += times * limitOf(term);
  }
  return inLowestTerms(sums, limit);
}

function inLowestTerms(sums: ReadonlyMap<number, number>, limit: number): Cut | null {
  const entries = [...sums].filter(([, factor]) => factor !== 0).sort(([one], [other]) => one - other);
  const divisor = entries.reduce((common, [, factor]) => greatestCommonDivisor(Math.abs(factor), common), 0);
  if (divisor === 0) return null;
  return {
    sets: Int32Array.from(entries, ([set]) => set),
    factors: Float64Array.from(entries, ([, factor]) => factor / divisor),
    limit: Math.floor(limit / divisor),
  };
}

function isUseful({ sets, factors, limit }: Cut, shares: Float64Array): boolean {
  const largest = factors.reduce((most, factor) => Math.max(most, Math.abs(factor)), 0);
  const load = factors.reduce((sum, factor, at) => sum + factor * shares[sets[at]], 0);
  const least = factors.reduce((sum, factor) => sum + Math.min(0, factor), 0);
  const { mostEntries, largestFactor, leastViolation } = GOMORY_CUTS;
  return (
    sets.length <= mostEntries &&
    largest <= largestFactor &&
    least <= limit &&
    load - limit > leastViolation * largest
  );
}
