import type { Sense } from "@setpack/core";
import type { Context } from "../options.js";
import type { Model } from "./model.js";
import type { Reading } from "./reading.js";

/**
 * The weights of the sets, and their sense. A packing is maximised, so costs that it minimises are negated. Any other
 * model keeps its sense and its signs.
 */
export function objectiveOf(
  model: Model,
  reading: Reading,
  isPacking: boolean,
  context: Context,
): { sense: Sense; weights: Float64Array } {
  const { isNegated } = model.notes;
  const stated = context.options.sense ?? (isNegated ? opposite(model.sense ?? "min") : model.sense);
  const costs = Float64Array.from(reading.columns.view(), (column) =>
    isNegated ? 0 - model.costs.items[column] : model.costs.items[column],
  );
  const hasMinimums =
    reading.limits !== undefined &&
    (reading.limits.minSets > 0 || reading.limits.min.some((least) => least > 0));
  if (!model.notes.isLiteral) checkSense(stated, costs, hasMinimums, context);
  if (stated === "max" || !isPacking) return { sense: stated ?? "min", weights: costs };
  return { sense: "max", weights: costs.map((cost) => 0 - cost) };
}

function opposite(sense: Sense): Sense {
  return sense === "max" ? "min" : "max";
}

/** Some writers drop the sense, as GLPK does in MPS, and the signs of the costs are then the only hint. */
function checkSense(
  sense: Sense | undefined,
  costs: Float64Array,
  hasMinimums: boolean,
  { options, warn }: Context,
): void {
  const sign = sense === "max" ? 1 : -1;
  if (!costs.some((cost) => sign * cost < 0)) return;
  if (costs.some((cost) => sign * cost > 0)) {
    if (!sense)
      warn("the file states no sense, so it was minimised; give --sense max or --sense min to settle it");
  } else if (hasMinimums) return;
  else if (sense !== "max") {
    const advice = options.sense ? "" : "; should it maximise? Then give --sense max";
    warn(`the model minimises costs that are never negative, so the best packing is empty${advice}`);
  } else if (options.sense) {
    warn("--sense max maximises costs that are never positive, so the best packing is empty");
  }
}
