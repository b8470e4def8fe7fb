import type { Sense } from "@setpack/core";
import type { Context, ReadOptions } from "../options.js";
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
  const costs = new Float64Array(reading.columns.length);
  for (let set = 0; set < costs.length; set++) costs[set] = model.costs.items[reading.columns.items[set]];
  if (isNegated) negate(costs);
  const doubt = doubtOfSense(model, stated, costs, demandsSets(reading, context.options), context.options);
  if (doubt) context.warn(doubt);
  // Where options add limits to a packing, costs that are meant as costs stay so.
  const areNegatedWeights =
    isPacking && (!reading.limits || (!context.options.sense && costs.some((cost) => cost < 0)));
  if (stated === "max" || !areNegatedWeights) return { sense: stated ?? "min", weights: costs };
  negate(costs);
  return { sense: "max", weights: costs };
}

function negate(costs: Float64Array): void {
  for (let set = 0; set < costs.length; set++) costs[set] = 0 - costs[set];
}

/** Whether the file or the options rule out that nothing is chosen. */
function demandsSets({ limits: own }: Reading, { partition, minSets, limits }: ReadOptions): boolean {
  if (partition || minSets || limits?.rows.some(({ min }) => min > 0)) return true;
  return own !== undefined && (own.minSets > 0 || own.min.some((least) => least > 0));
}

function opposite(sense: Sense): Sense {
  return sense === "max" ? "min" : "max";
}

/** Some writers drop the sense, as GLPK does in MPS, and the signs of the costs are then the only hint. */
function doubtOfSense(
  { notes, mayHaveLostSense }: Model,
  sense: Sense | undefined,
  costs: Float64Array,
  isDemanding: boolean,
  options: ReadOptions,
): string | undefined {
  const sign = sense === "max" ? 1 : -1;
  if (notes.isLiteral || !costs.some((cost) => sign * cost < 0)) return undefined;
  const hasGains = costs.some((cost) => sign * cost > 0);
  if (hasGains || isDemanding) {
    if (sense || !(hasGains || mayHaveLostSense)) return undefined;
    return "the file states no sense, so it was minimised; give --sense max or --sense min to settle it";
  }
  if (sense === "max")
    return (
      options.sense && "--sense max maximises costs that are never positive, so the best packing is empty"
    );
  const advice = options.sense ? "" : "; should it maximise? Then give --sense max";
  return `the model minimises costs that are never negative, so the best packing is empty${advice}`;
}
