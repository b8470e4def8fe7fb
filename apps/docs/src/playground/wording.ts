import type { Sense } from "@setpack/core";
import type { Answer } from "./messages.js";

function format(value: number, digits: number, roundingMode: "ceil" | "floor" | "halfExpand"): string {
  const size = Math.abs(value);
  return value.toLocaleString("en-US", {
    maximumSignificantDigits: Number.isSafeInteger(value) ? 16 : digits,
    notation: size >= 1e16 || (size > 0 && size < 1e-6) ? "scientific" : "standard",
    roundingMode,
  });
}

export const number = (value: number): string => format(value, 10, "halfExpand");

/** Rounds away from the optimum, so that what is shown is still true. */
export const bound = (value: number, sense: Sense | null): string =>
  format(value, 9, sense === "min" ? "floor" : "ceil");

export const measure = (sense: Sense | null): string => (sense === "min" ? "Cost" : "Weight");

export const percent = (gap: number): string => `${format(100 * gap, 3, "ceil")}%`;

export const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.ceil(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`;

export const counted = (count: number, noun: string): string =>
  `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

const ENDINGS: Partial<Record<Answer["stop"], string>> = { time: "The time ran out.", cancelled: "Stopped." };

/** What was proved, and why the run ended. @param sense - Null for a plain packing. */
export function verdict(answer: Answer, sense: Sense | null): string {
  const ending = ENDINGS[answer.stop] ?? "The search ended.";
  if (!answer.feasible) {
    const { stop, unmet } = answer;
    const finding =
      stop === "infeasible"
        ? "No solution exists: that is proved."
        : `${ending} No solution was found, but there may be one.`;
    return `${finding} The closest attempt ${unmet.length > 0 ? `could not serve ${unmet.join(", ")}` : "has too few sets"}.`;
  }
  const beats = sense === "min" ? "costs less" : "weighs more";
  if (answer.optimal) return `This ${sense ? "solution" : "packing"} is optimal: no other ${beats}.`;
  if (sense) return `${ending} No solution ${beats} than ${bound(answer.bound, sense)}.`;
  return `${ending} This packing is at most ${percent(answer.gap)} below the optimum.`;
}

/** What did the work. */
export function workers({ threads, highs }: Answer): string {
  return `${counted(Math.max(1, threads), "thread")}${highs ? " and HiGHS" : ""}`;
}
