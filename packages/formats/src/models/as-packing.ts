import type { Binary } from "./binary.js";
import type { Model } from "./model.js";
import { Reading } from "./reading.js";
import { rowClassifier } from "./rows.js";

/** A model as a plain packing, whatever its coefficients, if it amounts to one. Rows that rule out nothing are left out. */
export function asPacking(model: Model, { matrix, isAuxiliary, ceilings }: Binary): Reading | undefined {
  const reading = new Reading();
  const kindOf = rowClassifier(model, matrix, ceilings);
  for (let row = 0; row < model.rows.count; row++) {
    const kind = kindOf(row);
    if (kind === "idle") continue;
    if (kind === "packing") reading.rows.push(row);
    else if (model.cuts.has(row)) reading.ignoredCuts.push(row);
    else return undefined;
  }
  for (let column = 0; column < model.columns.count; column++) {
    if (isAuxiliary[column]) continue;
    if (model.columns.lower.items[column] > 0) return undefined;
    (ceilings[column] === 1 ? reading.columns : reading.zeroColumns).push(column);
  }
  return reading;
}
