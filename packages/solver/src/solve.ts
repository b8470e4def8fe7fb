import type { Instance, Model, ModelInstance, Problem, StopReason } from "@setpack/core";
import { instanceOf } from "@setpack/core/internal";
import type { Method } from "./method/method.js";
import { METHODS, policiesOf } from "./schedule/methods.js";
import type { ModelSolveResult, SolveOptions, SolveResult } from "./schedule/options.js";
import { runToEnd } from "./schedule/run-here.js";
import { SolverRun } from "./schedule/run.js";

/**
 * Solves a model with limits: capacities, amounts, elements that must be served, or costs to minimise. Weights, bounds
 * and progress are in the model's own sense, and progress is reported once there is a solution. A `start` must be one.
 *
 * Without a solution, `feasible` is false and `closest` holds the best attempt. `stop` is `infeasible` only with a proof.
 *
 * @throws `InputError` for a bad set, limit, option or start.
 * @example
 * ```ts
 * import { solve } from "@setpack/solver";
 *
 * const result = solve({
 *   sense: "min",
 *   each: { min: 1, max: 1 },
 *   sets: [
 *     { id: "together", weight: 9, elements: ["ann", "bo"] },
 *     { id: "ann alone", weight: 5, elements: ["ann"] },
 *     { id: "bo alone", weight: 6, elements: ["bo"] },
 *   ],
 * });
 * result.selected; // ["together"]
 * ```
 */
export function solve<Id = number>(
  model: Model<Id> | ModelInstance<Id>,
  options?: SolveOptions<Id>,
): ModelSolveResult<Id>;
/**
 * Finds a heavy packing and a bound on the optimum, synchronously and on one thread.
 *
 * It starts from greedy, shrinks the instance by exact reductions, prices the elements for a bound, and then shares
 * its budget between several searches and an exact branch and bound. The result is never lighter than greedy's or the
 * start. It has LogImp's ratio if that ran to its end within a small share of the budget. A method that fails
 * is dropped, and `onWarning` hears of it.
 *
 * @throws `InputError` for a bad set, option or start.
 * @example
 * ```ts
 * import { solve } from "@setpack/solver";
 *
 * const result = solve(
 *   [
 *     { id: "ada", weight: 9, elements: ["mon", "tue"] },
 *     { id: "bo", weight: 5, elements: ["mon"] },
 *     { id: "cy", weight: 6, elements: ["tue", "wed"] },
 *   ],
 *   { timeLimit: 1 },
 * );
 * result.selected; // ["bo", "cy"]
 * result.optimal; // true
 * ```
 */
export function solve<Id = number>(problem: Problem<Id>, options?: SolveOptions<Id>): SolveResult<Id>;
export function solve<Id>(
  problem: Problem<Id> | Model<Id>,
  options: SolveOptions<Id> = {},
): SolveResult<Id> | ModelSolveResult<Id> {
  return solveInstance(instanceOf(problem), options);
}

/** For an instance with limits it returns a `ModelSolveResult`. @param clawNumber - Replaces k in the ratio, where it is smaller. */
export function solveInstance<Id>(
  instance: Instance<Id>,
  options: SolveOptions<Id> = {},
  clawNumber = Infinity,
  methods: readonly Method[] = METHODS,
): SolveResult<Id> {
  const run = new SolverRun(instance, options, { cores: 1, policies: policiesOf });
  let stop: StopReason;
  try {
    stop = runToEnd(run.scheduler, methods, { seed: run.seed, clawNumber });
  } catch (error) {
    stop = run.abandon(error);
  }
  return run.result(stop) as SolveResult<Id>;
}
