import { hasIntegerWeights } from "../bounds.js";
import type { Instance, Key } from "../instance.js";
import { totalWeight } from "../packing.js";
import { gapOf, isProof, type Outcome, type Result, type StopReason } from "../result.js";
import type { ConstrainedSystem } from "./constraints.js";
import { isSolution, misusesOf } from "./usage.js";

/** The best attempt of a run that found no solution. */
export interface Attempt<Id = Key> {
  /** Sets that break no `max`, in input order. */
  readonly selected: Id[];
  /** The elements that they leave below their `min`. It is empty if they are only too few. */
  readonly unmet: Key[];
}

/**
 * A solution of a model. Under the sense `min`, `weight` is its cost and `bound` a lower bound. The gap is
 * `|bound - weight| / max(|bound|, |weight|)`, and `ratio` is null unless the model is a plain packing.
 */
export interface Solved<Id = Key> extends Result<Id> {
  /** The sets keep every limit. */
  readonly feasible: true;
}

/** The result of a run that found no solution. Nothing is `selected`. */
export interface Unsolved<Id = Key> extends Omit<
  Result<Id>,
  "feasible" | "weight" | "bound" | "gap" | "stop"
> {
  /** No choice that keeps every limit was found. */
  readonly feasible: false;
  /** There is no solution to weigh. */
  readonly weight: null;
  /** No solution is better than this. Null once it is proved that there is none. */
  readonly bound: number | null;
  /** There is no solution to compare with the bound. */
  readonly gap: null;
  /** `infeasible` only with a proof that there is no solution. */
  readonly stop: StopReason | "infeasible";
  /** The best attempt. */
  readonly closest: Attempt<Id>;
}

/** What a run on a model returns. `feasible` tells which of the two it is. */
export type ModelResult<Id = Key> = Solved<Id> | Unsolved<Id>;

/** What an algorithm has when it ends on a model. */
export interface ModelOutcome extends Omit<Outcome, "ratio" | "bound"> {
  /** Whether `sets` are a solution. Otherwise they are the best attempt. */
  readonly feasible: boolean;
  /** A true upper bound on the total weight, which is negated under `min`. -Infinity if there is no solution. */
  readonly bound: number;
}

/**
 * Turns an outcome into claims in the user's own terms, and checks the sets once more.
 *
 * @throws If the sets are not what the outcome says, or beat its bound.
 */
export function createModelResult<Id>(
  instance: Instance<Id> & ConstrainedSystem,
  { sets, feasible, bound: limit, stop, algorithm, seed, seconds }: ModelOutcome,
): ModelResult<Id> {
  const signed = (value: number): number => (instance.constraints.sense === "min" ? 0 - value : value + 0);
  const selected = Array.from(sets, (set) => instance.idOf(set));
  const about = { algorithm, k: instance.k, seed, seconds };
  if (!feasible) {
    const misuses = misusesOf(instance, sets);
    if (misuses.some(({ isExcess }) => isExcess)) throw new Error("the best attempt breaks a max");
    const isProved = limit === -Infinity;
    return {
      feasible,
      selected: [],
      weight: null,
      bound: isProved ? null : signed(limit),
      gap: null,
      optimal: false,
      ratio: null,
      stop: isProved ? "infeasible" : stop,
      closest: { selected, unmet: misuses.map(({ element }) => instance.labelOf(element)) },
      ...about,
    };
  }
  const weight = totalWeight(instance, sets);
  if (!isSolution(instance, sets) || !(limit >= signed(weight)))
    throw new Error("the solution breaks a limit or its bound");
  const optimal = isProof(signed(weight), limit, hasIntegerWeights(instance));
  const bound = signed(limit);
  return {
    feasible,
    selected,
    weight,
    bound,
    gap: gapOf(weight, bound),
    optimal,
    ratio: null,
    stop: optimal && stop !== "cancelled" ? "optimal" : stop,
    ...about,
  };
}
