import type { Instance } from "@setpack/core";
import { labelsOf, literal, needsLiteral } from "../output/text.js";
import { nameCell, quoted, UNSEEN } from "./cells.js";
import { hasFloatPoint } from "./floats.js";
import { hasListMarks } from "./list-cells/splitter.js";
import { isSuspect } from "./suspects.js";

/** Whether the elements can be written as `a;b`, and be read back with no doubt. Otherwise they are JSON lists. */
function hasPlainLists(instance: Instance<unknown>, sets: ArrayLike<number>): boolean {
  const { setOffsets, setElements, labelOf } = instance;
  const checked = new Uint8Array(instance.elementCount);
  let hasSeparator = false;
  let needsSeparator = false;
  for (let index = 0; index < sets.length; index++) {
    const [start, end] = [setOffsets[sets[index]], setOffsets[sets[index] + 1]];
    hasSeparator ||= end - start > 1;
    for (let at = start; at < end; at++) {
      if (checked[setElements[at]]) continue;
      checked[setElements[at]] = 1;
      const label = String(labelOf(setElements[at]));
      if (/^\w+$/.test(label) && !isSuspect(label)) continue;
      if (needsLiteral(label) || UNSEEN.test(label) || /^[=+\-@'[{]|[,;|]/.test(label) || isSuspect(label))
        return false;
      if (hasListMarks(label) || hasFloatPoint(label)) return false;
      needsSeparator ||= /[\s+/&]/.test(label);
    }
  }
  return hasSeparator || !needsSeparator;
}

function listCell(labels: readonly string[], amounts: Float64Array | undefined, isPlain: boolean): string {
  const hasAmounts = amounts?.some((amount) => amount !== 1);
  if (!amounts || !hasAmounts) return isPlain && labels.length > 0 ? labels.join(";") : literal(labels);
  if (isPlain)
    return labels.map((label, at) => (amounts[at] === 1 ? label : `${amounts[at]} x ${label}`)).join(";");
  return `{${labels.map((label, at) => `${literal(label)}:${amounts[at]}`).join(",")}}`;
}

/** Some sets as a table, one a row. */
export function* tableOf(
  instance: Instance<unknown>,
  sets: ArrayLike<number>,
  delimiter: string,
): Generator<string> {
  const isPlain = hasPlainLists(instance, sets);
  yield `${["id", "weight", "elements"].join(delimiter)}\n`;
  for (let index = 0; index < sets.length; index++) {
    const set = sets[index];
    const labels = labelsOf(instance, set);
    const amounts = instance.constraints?.amounts?.subarray(
      instance.setOffsets[set],
      instance.setOffsets[set + 1],
    );
    const list = listCell(labels.map(String), amounts, isPlain);
    yield `${nameCell(String(instance.idOf(set)))}${delimiter}${instance.weights[set]}${delimiter}${quoted(list)}\n`;
  }
}
