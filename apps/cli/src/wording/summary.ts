// What `solve` prints on the terminal.
import type { Instance, ModelResult, Solved, Unsolved } from "@setpack/core";
import type { ReadResult } from "@setpack/formats";
import { labelled, paragraph, showIds, table, wrap } from "../terminal/layout.js";
import { choiceOf, shortfallsOf } from "../usage.js";
import { describeAttempt, describeRange } from "./limits.js";
import { counted, formatNumber } from "./numbers.js";
import { describeBound, describeFailure, describeGap, describeProof, describeStop } from "./result.js";
import { termsOf } from "./terms.js";

/** The summary lists so many ids of an answer. */
const MOST_IDS = 1000;
/** Enough where a file has them all, or where they are no answer. */
const FEW = 20;

/** @param limited - Whether the run was given --time or --work. */
export function summarize(
  { instance, summary }: ReadResult,
  result: ModelResult<string>,
  limited: boolean,
  savedIn: string | undefined,
): string[] {
  const terms = termsOf(instance);
  const figures: [string, string][] = result.feasible
    ? [
        [terms.heading, formatNumber(result.weight)],
        ["Bound", `${describeBound(result, terms)} (gap ${describeGap(result)})`],
      ]
    : [];
  return [
    ...(result.feasible ? listChosen(instance, result, savedIn) : listUnmet(instance, result, savedIn)),
    "",
    ...labelled([
      ...figures,
      ["Proved", describeProof(result, terms)],
      ["Stopped", describeStop(result, terms, limited)],
      ["Read as", summary],
    ]),
  ];
}

/** A run without a solution in one line, for when the summary has no place. */
export function summarizeFailure(instance: Instance<string>, result: Unsolved<string>): string {
  const unmet = showIds(result.closest.unmet.map(String), FEW).join(" ");
  return `${describeFailure(result)}. ${describeAttempt(instance, result.closest)}${unmet ? `: ${unmet}` : "."}`;
}

function listChosen(instance: Instance<string>, { selected }: Solved<string>, savedIn?: string): string[] {
  return [
    ...listSets("Chose", instance, selected, savedIn ? FEW : MOST_IDS, savedIn),
    ...(!savedIn && selected.length > MOST_IDS ? ["Use -o or --json to get them all."] : []),
  ];
}

function listUnmet(instance: Instance<string>, result: Unsolved<string>, savedIn?: string): string[] {
  const { selected, unmet } = result.closest;
  const rows = shortfallsOf(instance, choiceOf(instance, selected).sets)
    .slice(0, FEW)
    .map(({ label, used, min, max }) => [String(label), formatNumber(used), describeRange(min, max)]);
  const attempt = describeAttempt(instance, result.closest);
  return [
    ...paragraph(`${describeFailure(result)}. ${attempt}${rows.length > 0 ? ":" : "."}`),
    ...(rows.length > 0 ? table("lrl", [["Element", "Gets", "Needs"], ...rows]) : []),
    ...(unmet.length > rows.length ? [`  (and ${formatNumber(unmet.length - rows.length)} more)`] : []),
    ...listSets("That attempt has", instance, selected, FEW, savedIn),
    ...(!savedIn && Math.max(selected.length, unmet.length) > FEW ? ["Use --json to get them all."] : []),
  ];
}

function listSets(
  lead: string,
  { setCount }: Instance<string>,
  ids: string[],
  most: number,
  savedIn?: string,
): string[] {
  const lines = wrap(showIds(ids, most), "  ");
  const count = `${formatNumber(ids.length)} of ${counted(setCount, "set")}`;
  return [
    `${lead} ${count}${savedIn ? `, written to ${savedIn}` : ""}${lines.length > 0 ? ":" : "."}`,
    ...lines,
  ];
}
