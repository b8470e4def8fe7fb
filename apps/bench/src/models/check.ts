// Every solution of a model is checked and weighed here, with no code of any solver or of setpack's readers.
import type { Sense } from "@setpack/core";
import type { Case } from "../cases.js";
import { REFERENCE_PRECISION, WrongAnswer } from "../check.js";
import { compare, plus, toNumber, ZERO, type Decimal } from "./decimal.js";
import type { Program } from "./program.js";

/** What a solver says at one moment of its run. */
export interface Claim {
  readonly seconds: number;
  /** Missing while it has no solution. */
  readonly weight?: number;
  /** The positions of the solution's sets, where the solver gives them. */
  readonly sets?: readonly number[];
  readonly bound?: number;
  readonly optimal?: boolean;
  readonly infeasible?: boolean;
}

/** Whether one weight is better than another, by more than a share of it. */
export function beats(sense: Sense, weight: number, other: number, tolerance = 0): boolean {
  const lead = sense === "min" ? other - weight : weight - other;
  return lead > (Number.isFinite(other) ? tolerance * Math.abs(other) : 0);
}

/** The weight of the sets, if they exist and keep every limit exactly. */
export function weighSolution(program: Program, sets: readonly number[]): number {
  const { setCount, elementCount, weights, setOffsets, setElements, amounts, min, max } = program;
  const chosen = new Uint8Array(setCount);
  const used = new Array<Decimal>(elementCount).fill(ZERO);
  let weight = ZERO;
  for (const set of sets) {
    if (!Number.isInteger(set) || set < 0 || set >= setCount) throw new WrongAnswer(`no set ${set}`);
    if (chosen[set]++) throw new WrongAnswer(`set ${set} is chosen twice`);
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      used[setElements[at]] = plus(used[setElements[at]], amounts?.[at] ?? 1);
    weight = plus(weight, weights[set]);
  }
  used.forEach((total, element) => {
    const misuse = (limit: string): WrongAnswer =>
      new WrongAnswer(`the use of element ${element} is ${toNumber(total)}, ${limit}`);
    if (compare(total, min[element]) < 0) throw misuse(`below its min ${min[element]}`);
    if (compare(total, max[element]) > 0) throw misuse(`above its max ${max[element]}`);
  });
  return toNumber(weight);
}

/**
 * Holds each claim of a run against the model, the run's other solutions and the reference. Returns the claims with
 * the bench's own weight wherever they have sets.
 *
 * @param tolerance - The share by which the solver's own figures may be off. Limits have none.
 */
export function checkRun(
  claims: readonly Claim[],
  { instance, best, proved }: Pick<Case, "best" | "proved"> & { readonly instance: Program },
  tolerance: number,
): Claim[] {
  const { sense } = instance;
  const weighed = claims.map((claim) => withOwnWeight(claim, instance, tolerance));
  const known = weighed.flatMap(({ sets, weight }) =>
    sets && weight !== undefined ? [{ value: weight, precision: 0 }] : [],
  );
  const precision = Number.isInteger(best) ? 0 : REFERENCE_PRECISION;
  if (best !== undefined) known.push({ value: best, precision });
  if (allowsNoSets(instance)) known.push({ value: 0, precision: 0 });
  const knownBeyond = (figure: number, slack: number): number | undefined =>
    known.find(({ value, precision }) => beats(sense, value, figure, slack + precision))?.value;

  for (const { weight, sets, bound, optimal, infeasible } of weighed) {
    if (infeasible && known.length > 0)
      throw new WrongAnswer(`it claims that there is no solution, but ${known[0].value} is known`);
    if (bound !== undefined && knownBeyond(bound, tolerance) !== undefined)
      throw new WrongAnswer(`a known solution of ${knownBeyond(bound, tolerance)} beats the bound ${bound}`);
    if (optimal && !sets) throw new WrongAnswer("it claims an optimum, and gives no solution");
    if (weight === undefined) continue;
    if (proved && best !== undefined && beats(sense, weight, best, precision + (sets ? 0 : tolerance)))
      throw new WrongAnswer(`${weight} beats the proved optimum ${best}`);
    if (optimal && knownBeyond(weight, 0) !== undefined)
      throw new WrongAnswer(`${weight} is not optimal: ${knownBeyond(weight, 0)} is known`);
  }
  return weighed;
}

function withOwnWeight(claim: Claim, program: Program, tolerance: number): Claim {
  if (!claim.sets) return claim;
  const weight = weighSolution(program, claim.sets);
  if (Math.abs((claim.weight ?? NaN) - weight) <= tolerance * Math.max(1, Math.abs(weight)))
    return { ...claim, weight };
  throw new WrongAnswer(`it claims ${claim.weight} for a solution of ${weight}`);
}

function allowsNoSets({ min, max }: Program): boolean {
  return Array.from(min).every((least, element) => least <= 0 && max[element] >= 0);
}
