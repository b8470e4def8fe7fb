// Every packing is checked and weighed here, with no code of any solver.
import type { Instance, Key, SetSystem } from "@setpack/core";
import { reaches } from "./statistics.js";

/** A solver's answer is false. */
export class WrongAnswer extends Error {}

/** The reference gives fractional values to about seven digits. */
export const REFERENCE_PRECISION = 1e-6;

/** The weight of the sets, if they exist and are disjoint. */
export function weighSets(system: SetSystem, sets: Iterable<number>): number {
  const { setCount, elementCount, weights, setOffsets, setElements } = system;
  const chosen = new Uint8Array(setCount);
  const used = new Uint8Array(elementCount);
  let weight = 0;
  for (const set of sets) {
    if (!Number.isInteger(set) || set < 0 || set >= setCount) throw new WrongAnswer(`no set ${set}`);
    if (chosen[set]++) throw new WrongAnswer(`set ${set} is chosen twice`);
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
      if (used[setElements[at]]++) throw new WrongAnswer(`element ${setElements[at]} is used twice`);
    }
    weight += weights[set];
  }
  return weight;
}

/** As `weighSets`, for the ids that a result lists. */
export function weighIds(instance: Instance, ids: readonly Key[]): number {
  const wanted = new Set(ids);
  const sets: number[] = [];
  for (let set = 0; set < instance.setCount; set++) if (wanted.has(instance.idOf(set))) sets.push(set);
  if (sets.length !== ids.length) throw new WrongAnswer("an id is unknown or repeated");
  return weighSets(instance, sets);
}

export interface Claims {
  readonly weight: number;
  readonly bound?: number;
  readonly optimal?: boolean;
  readonly ratio?: number | null;
}

/** Holds what a solver says against the checked weight of its packing, and against the reference. */
export function checkClaims(
  { weight: claimed, bound = Infinity, optimal, ratio }: Claims,
  weight: number,
  { best = 0, proved }: { readonly best?: number; readonly proved?: boolean },
): void {
  if (!reaches(weight, claimed) || !reaches(claimed, weight)) {
    throw new WrongAnswer(`it claims ${claimed} for a packing of ${weight}`);
  }
  if (proved && weight > best * (1 + REFERENCE_PRECISION)) {
    throw new WrongAnswer(`${weight} is above the proved optimum ${best}`);
  }
  const known = Math.max(weight, best * (1 - REFERENCE_PRECISION));
  if (!reaches(bound, known)) throw new WrongAnswer(`the bound ${bound} is below a known packing`);
  if (optimal && !reaches(weight, known)) throw new WrongAnswer(`${weight} is not optimal: ${best} is known`);
  if (ratio && !reaches(ratio * weight, known)) throw new WrongAnswer(`the ratio ${ratio} does not hold`);
}
