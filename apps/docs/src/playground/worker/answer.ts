import type { Instance, Key } from "@setpack/core";
import { writeSolution } from "@setpack/formats";
import type { ModelAsyncResult } from "@setpack/solver";
import type { Answer, ShownSet } from "../messages.js";

const MOST_ROWS = 100;
const MOST_ELEMENTS = 20;

/** The first of some things, and how many follow. */
function firstOf(count: number, textOf: (index: number) => string): string[] {
  const texts = Array.from({ length: Math.min(count, MOST_ELEMENTS) }, (_, index) => textOf(index));
  return count > MOST_ELEMENTS ? [...texts, `and ${count - MOST_ELEMENTS} more`] : texts;
}

/** A set as text, with only its first elements. */
export function showSet(
  { idOf, labelOf, weights, setOffsets, setElements, constraints }: Instance<Key>,
  set: number,
): ShownSet {
  const start = setOffsets[set];
  const elements = firstOf(setOffsets[set + 1] - start, (index) => {
    const amount = constraints?.amounts?.[start + index] ?? 1;
    return `${amount === 1 ? "" : `${amount} × `}${labelOf(setElements[start + index])}`;
  });
  return { id: String(idOf(set)), weight: weights[set], elements };
}

/** The figures of a result, its heaviest sets, and the files that the command line would write. */
export function answerOf(instance: Instance<Key>, result: ModelAsyncResult<Key>): Answer {
  const { selected, unmet } = result.feasible ? { selected: result.selected, unmet: [] } : result.closest;
  const figures = { ...result, selected: undefined, closest: undefined };
  const sets: number[] = [];
  for (let set = 0; sets.length < selected.length; set++) {
    if (instance.idOf(set) === selected[sets.length]) sets.push(set);
  }
  sets.sort((a, b) => instance.weights[b] - instance.weights[a]);
  const file = (format: "csv" | "json", type: string): Blob =>
    new Blob([...writeSolution(instance, result, { format }).chunks], { type });
  return {
    ...figures,
    chosenCount: selected.length,
    heaviest: sets.slice(0, MOST_ROWS).map((set) => showSet(instance, set)),
    unmet: firstOf(unmet.length, (index) => String(unmet[index])),
    files: {
      csv: result.feasible ? file("csv", "text/csv") : undefined,
      json: file("json", "application/json"),
    },
  };
}
