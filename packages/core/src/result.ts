import { hasIntegerWeights, OPTIMALITY_TOLERANCE, roundUp, simpleBound } from "./bounds.js";
import type { Instance, Key } from "./instance.js";
import { checkPacking, totalWeight } from "./packing.js";

/** Why a run ended. `complete` means that a named algorithm ran to its end. */
export type StopReason = "optimal" | "complete" | "gap" | "time" | "work" | "stalled" | "cancelled";

/** Where a run stands. */
export interface Progress {
  /** The total weight of the packing. */
  readonly weight: number;
  /** No packing weighs more. Always finite; rounding errs upwards. */
  readonly bound: number;
  /** `(bound - weight) / bound`, and 0 when the bound is 0. */
  readonly gap: number;
  /** Seconds since the run began. */
  readonly seconds: number;
}

/** A packing, and what has been proved about it. */
export interface Result<Id = Key> extends Progress {
  /** Whether a solution was found. A plain packing always has one, and its result always says so. */
  readonly feasible?: boolean;
  /** The ids of the chosen sets, in input order. */
  readonly selected: Id[];
  /** True only with a proof: exact for whole weights that sum to less than 2⁵³, else within a relative 1e-9. */
  readonly optimal: boolean;
  /** The optimum is at most this many times the weight: 1 if optimal, a theorem's if its search ended, or null. */
  readonly ratio: number | null;
  /** Why the run ended. */
  readonly stop: StopReason;
  /** The name of the algorithm, as the command line spells it. */
  readonly algorithm: string;
  /** The size of the largest set. */
  readonly k: number;
  /** The seed of the run. */
  readonly seed: number;
}

/** What an algorithm has when it ends. */
export interface Outcome extends Pick<Result, "ratio" | "stop" | "algorithm" | "seed" | "seconds"> {
  /** Disjoint sets, ascending. */
  readonly sets: Int32Array;
  /** A true bound. It need not be rounded to a whole number, or take the ratio into account. */
  readonly bound: number;
}

/** The gap of a result. */
export function gapOf(weight: number, bound: number): number {
  return bound === weight ? 0 : Math.abs(bound - weight) / Math.max(Math.abs(bound), Math.abs(weight));
}

/** Whether a bound proves a weight optimal: exactly where sums of the weights are exact, else to a tolerance. */
export function isProof(weight: number, bound: number, integerWeights: boolean): boolean {
  const exact = integerWeights && Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
  return bound >= weight && gapOf(weight, bound) <= (exact ? 0 : OPTIMALITY_TOLERANCE);
}

/**
 * The one place that turns an outcome into claims. It checks the packing, sums its weight afresh and decides `optimal`.
 * A bound below that weight is a fault: it warns, and claims only the simple bound.
 *
 * @throws If the sets are not a packing.
 */
export function createResult<Id>(
  instance: Instance<Id>,
  outcome: Outcome,
  warn?: (text: string) => void,
): Result<Id> {
  const { sets, stop, algorithm, seed, seconds } = outcome;
  checkPacking(instance, sets);
  const weight = totalWeight(instance, sets);
  const claimed = Math.min(
    outcome.bound,
    outcome.ratio === null ? Infinity : roundUp(outcome.ratio * weight, 3),
  );
  const isFalse = !(claimed >= weight);
  if (isFalse) warn?.(`the bound ${claimed} is below the weight ${weight}; a weaker bound is reported`);
  const proved = isFalse ? simpleBound(instance) : claimed;
  const ratio = isFalse ? null : outcome.ratio;
  const integerWeights = hasIntegerWeights(instance);
  const bound = integerWeights ? Math.floor(proved) : proved;
  const gap = gapOf(weight, bound);
  const optimal = isProof(weight, bound, integerWeights);
  const selected = new Array<Id>(sets.length);
  for (let index = 0; index < sets.length; index++) selected[index] = instance.idOf(sets[index]);
  return {
    feasible: true,
    selected,
    weight,
    bound,
    gap,
    optimal,
    ratio: optimal ? 1 : ratio,
    stop: optimal && stop !== "complete" && stop !== "cancelled" ? "optimal" : stop,
    algorithm,
    k: instance.k,
    seed,
    seconds,
  };
}
