import type { Instance } from "@setpack/core";
import { quote, withConstraints } from "@setpack/core/internal";
import { assemble } from "../build/instance.js";
import { counted } from "../limits.js";
import type { Context, ReadOptions } from "../options.js";
import { asLimits } from "./as-limits.js";
import { asPacking } from "./as-packing.js";
import { binaryPart, type Binary } from "./binary.js";
import { continuousOnes } from "./fixed-ones.js";
import { matrixOf } from "./matrix.js";
import type { Model } from "./model.js";
import { objectiveOf } from "./objective.js";
import { listsOf, type Reading } from "./reading.js";

/** The columns of a model as sets, and its rows as elements. Refuses a model that is no choice of sets. */
export function asInstance(model: Model, context: Context): Instance<string> {
  const [binary, packing] = simplify(model);
  // The limits that options give are for the rows as they stand, whose amounts a packing has lost.
  const [reading, matrix] =
    packing && !givesLimits(context.options) ? [packing, binary.matrix] : asLimits(model, binary, context);
  warnOfOmissions(model, reading, context);
  const { sense, weights } = objectiveOf(model, reading, packing !== undefined, context);
  const { amounts, ...lists } = listsOf(model, matrix, reading);
  const instance = assemble(
    { ...lists, weights },
    model.columns.namesOf(reading.columns.view()),
    model.rows.namesOf(reading.rows.view()),
  );
  return reading.limits ? withConstraints(instance, { sense, ...reading.limits, amounts }) : instance;
}

/**
 * The 0/1 columns of a model, and the packing that they amount to, if any. A continuous column that is fixed at 1 is a
 * constant in a packing, where no set can be demanded, and in any other model a set.
 */
function simplify(model: Model): [Binary, Reading | undefined] {
  const matrix = matrixOf(model);
  const ones = continuousOnes(model, matrix);
  const restore = ones.length > 0 ? model.checkpoint() : undefined;
  const binary = binaryPart(model, matrix);
  const packing = model.notes.isLiteral ? undefined : asPacking(model, binary);
  if (packing || !restore) return [binary, packing];
  restore();
  for (const column of ones) model.whole.items[column] = 1;
  return [binaryPart(model, matrixOf(model)), undefined];
}

function givesLimits({ capacity, partition, limits, minSets, maxSets }: ReadOptions): boolean {
  return partition === true || [capacity, limits, minSets, maxSets].some((option) => option !== undefined);
}

function warnOfOmissions(
  { rows, columns, offset }: Model,
  { ignoredCuts, zeroColumns }: Reading,
  { warn }: Context,
): void {
  if (ignoredCuts.length > 0) {
    const example = quote(rows.names.text(ignoredCuts.items[0]));
    warn(
      `ignored ${counted(ignoredCuts.length, "user cut")}, such as ${example}, which the other rows should imply`,
    );
  }
  if (zeroColumns.length > 0) {
    const example = quote(columns.names.text(zeroColumns.items[0]));
    warn(`left out ${counted(zeroColumns.length, "column")} that can only be 0, such as ${example}`);
  }
  if (offset !== 0) warn(`the constant ${offset} in the objective is not part of any weight`);
}
