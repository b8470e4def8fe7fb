import type { Instance } from "@setpack/core";
import { quote, withConstraints } from "@setpack/core/internal";
import { assemble } from "../build/instance.js";
import { counted } from "../limits.js";
import type { Context } from "../options.js";
import { asLimits } from "./as-limits.js";
import { asPacking } from "./as-packing.js";
import { removeAuxiliaries } from "./auxiliary.js";
import { ceilingsOf, checkBinary } from "./columns.js";
import { flipNegativeRows, matrixOf } from "./matrix.js";
import type { Model } from "./model.js";
import { objectiveOf } from "./objective.js";
import { listsOf, type Reading } from "./reading.js";

/** The columns of a model as sets, and its rows as elements. Refuses a model that is no choice of sets. */
export function asInstance(model: Model, context: Context): Instance<string> {
  const given = matrixOf(model);
  const isAuxiliary = removeAuxiliaries(model, given);
  flipNegativeRows(model, given);
  const ceilings = ceilingsOf(model, given);
  for (let column = 0; column < model.columns.count; column++) {
    if (!isAuxiliary[column]) checkBinary(model, ceilings, column);
  }
  const packing = model.notes.isLiteral ? undefined : asPacking(model, given, isAuxiliary, ceilings);
  const [reading, matrix] = packing ? [packing, given] : asLimits(model, given, isAuxiliary, context);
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
