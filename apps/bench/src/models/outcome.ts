import type { Measurement } from "../results.js";
import { allowedSeconds } from "../statistics.js";
import { extend, type Trace } from "../trace.js";
import type { ModelSubject } from "./cases.js";
import { beats, checkRun, type Claim } from "./check.js";

/** CBC logs eight digits, so weights that differ by less than this share count as equal. */
export const SAME_WEIGHT = 1e-7;

/** The peers take a value within 1e-6 of 0 or 1 for whole, and their own sums and bounds are as loose. */
export const PEER_TOLERANCE = 1e-6;

/**
 * Checks all that a solver said, and returns what it had by the limit. Every solver has the same allowance, and what
 * comes later does not count.
 */
export function outcomeBy(
  limit: number,
  claims: readonly Claim[],
  subject: Pick<ModelSubject, "instance" | "best" | "proved">,
  tolerance: number,
): Measurement {
  const { sense } = subject.instance;
  const checked = checkRun(claims, subject, tolerance);
  const inTime = checked.filter(({ seconds }) => seconds <= allowedSeconds(limit));
  const weights: Trace = [];
  let best: number | undefined;
  for (const { seconds, weight } of inTime) {
    if (weight === undefined || (best !== undefined && !beats(sense, weight, best))) continue;
    best = weight;
    extend(weights, seconds, weight);
  }
  // A weight from a log or a callback is confirmed by the solution itself, however late that is handed in.
  const solution = checked.findLast(
    ({ sets, weight = NaN }) => sets && Math.abs(weight - (best ?? NaN)) <= SAME_WEIGHT * Math.abs(weight),
  );
  const proof = inTime.find(({ optimal, infeasible }) => optimal || infeasible);
  const provedStop = proof?.optimal ? "optimal" : "infeasible";
  return {
    stop: proof ? provedStop : "time",
    seconds: proof?.seconds ?? limit,
    feasible: best !== undefined,
    weight: solution?.weight ?? best ?? 0,
    unchecked: best !== undefined && !solution ? true : undefined,
    bound: inTime.findLast(({ bound }) => bound !== undefined)?.bound,
    optimal: proof?.optimal ?? false,
    weights,
  };
}
