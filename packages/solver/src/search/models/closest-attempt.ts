import { bareSystem, type Budget, type ConstrainedSystem, type Random } from "@setpack/core/internal";
import { FINISHED, type Method } from "../../method/method.js";
import { rowsOf } from "../../presolve/models/integer-program.js";
import { withRows } from "../../program/program.js";
import { Selection } from "../../program/selection.js";
import { servings } from "./greedy.js";

/** A whole element counts as so many units of weight. */
const UNITS = 720;

/**
 * Looks for the best attempt at a model without a solution. It solves the model without its lower limits, where each set
 * weighs what it serves of them. For a partition that is the most elements that can be served.
 */
export function closestAttempt(
  solve: (model: ConstrainedSystem, random: Random, budget: Budget) => Int32Array,
): Method {
  return {
    name: "closest",
    onInstance: true,
    start:
      ({ incumbent, record, random }) =>
      ({ budget }) => {
        const model = incumbent.system as ConstrainedSystem;
        const { system, rows } = rowsOf(model);
        const program = withRows(system, rows);
        const weights = servings(program).map((served) => Math.ceil(UNITS * served));
        const constraints = { ...model.constraints, min: new Float64Array(model.elementCount), minSets: 0 };
        const sets = solve({ ...bareSystem(model, weights), constraints }, random, budget);
        // An element that may be served twice draws more sets than it needs.
        const selection = new Selection({ ...program, weights: weights.map(() => -1) }, sets);
        selection.trim(sets);
        record({ kind: "attempt", sets: selection.sets() });
        record({ kind: "attempt", sets });
        return FINISHED;
      },
  };
}
