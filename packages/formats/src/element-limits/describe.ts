import type { Constraints } from "@setpack/core";
import { counted } from "../limits.js";

function rangeInWords(min: number, max: number): string {
  if (min === max) return `exactly ${min}`;
  if (max === Infinity) return min === 0 ? "any amount" : `at least ${min}`;
  return min === 0 ? `at most ${max}` : `${min} to ${max}`;
}

/** The limits that more than half of the elements have, if there are such, by Boyer and Moore's majority vote. */
export function usualRange({
  min,
  max,
}: Constraints): { min: number; max: number; count: number } | undefined {
  let leader = 0;
  const isAsLeader = (element: number): boolean =>
    min[element] === min[leader] && max[element] === max[leader];
  for (let element = 0, lead = 0; element < min.length; element++) {
    if (lead === 0) leader = element;
    lead += isAsLeader(element) ? 1 : -1;
  }
  const count = min.reduce((total, _, element) => total + Number(isAsLeader(element)), 0);
  return 2 * count > min.length ? { min: min[leader], max: max[leader], count } : undefined;
}

/** The sense and the limits of a model, as phrases for a summary. */
export function describeLimits(constraints: Constraints): string[] {
  const { sense, min, amounts, minSets, maxSets } = constraints;
  const phrases = [sense === "min" ? "least total cost" : "greatest total weight"];
  const usual = usualRange(constraints);
  if (usual) {
    const others = min.length - usual.count;
    const exception = others > 0 ? `, but for ${counted(others, "element")} with other limits` : "";
    phrases.push(`${rangeInWords(usual.min, usual.max)} of each element${exception}`);
  } else if (min.length > 0) phrases.push("limits that differ by element");
  if (amounts) phrases.push("sets use amounts");
  if (minSets > 0 || maxSets < Infinity) phrases.push(`${rangeInWords(minSets, maxSets)} of the sets`);
  return phrases;
}
