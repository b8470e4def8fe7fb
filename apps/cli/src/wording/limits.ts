// Limits, and the failure to keep them, in words.
import type { Attempt, Instance } from "@setpack/core";
import { counted, formatNumber } from "./numbers.js";

/** Such as "exactly 1", "at most 5" and "2 to 4". */
export function describeRange(min: number, max: number): string {
  if (min === max) return `exactly ${formatNumber(min)}`;
  if (max === Infinity) return min > 0 ? `at least ${formatNumber(min)}` : "no limit";
  return min > 0 ? `${formatNumber(min)} to ${formatNumber(max)}` : `at most ${formatNumber(max)}`;
}

/** What the best attempt lacks, as a sentence without its full stop. */
export function describeAttempt({ constraints }: Instance<unknown>, { selected, unmet }: Attempt): string {
  const minSets = constraints?.minSets ?? 0;
  const lacks = [
    ...(selected.length < minSets
      ? [`has ${counted(selected.length, "set")} where ${formatNumber(minSets)} must be chosen`]
      : []),
    ...(unmet.length > 0 ? [`could not serve ${counted(unmet.length, "element")}`] : []),
  ];
  return `The closest attempt ${lacks.join(", and ")}`;
}
