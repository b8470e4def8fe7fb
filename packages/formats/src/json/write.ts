import type { Constraints, Instance } from "@setpack/core";
import { usualRange } from "../element-limits/describe.js";
import { labelsOf, literal } from "../output/text.js";

const DEFAULT_RANGE = { min: 0, max: 1 };

/** One set as JSON, on one line. */
export function setAsJson(instance: Instance<unknown>, set: number): string {
  const { setOffsets, weights, constraints } = instance;
  const id = literal(plain(instance.idOf(set)));
  const amounts = constraints?.amounts?.subarray(setOffsets[set], setOffsets[set + 1]);
  const rest = amounts?.some((amount) => amount !== 1) ? `,"amounts":[${amounts.join(",")}]` : "";
  return `{"id":${id},"weight":${weights[set]},"elements":${literal(labelsOf(instance, set).map(plain))}${rest}}`;
}

function rangeAsJson(min: number, max: number): string {
  return `"min":${min},"max":${max === Infinity ? null : max}`;
}

/** The members of a model that come before its sets, each with its comma. */
export function* limitsAsJson(instance: Instance<unknown>, constraints: Constraints): Generator<string> {
  const { sense, min, max, minSets, maxSets } = constraints;
  const each = usualRange(constraints) ?? DEFAULT_RANGE;
  yield `"sense":"${sense}",\n`;
  if (each.min !== DEFAULT_RANGE.min || each.max !== DEFAULT_RANGE.max)
    yield `"each":{${rangeAsJson(each.min, each.max)}},\n`;
  if (minSets > 0 || maxSets < Infinity) yield `"count":{${rangeAsJson(minSets, maxSets)}},\n`;
  let isFirst = true;
  for (let element = 0; element < min.length; element++) {
    // An element in no set matters only if it must be used, which leaves the model without a solution.
    const isUnused = instance.elementOffsets[element] === instance.elementOffsets[element + 1];
    if (isUnused ? min[element] === 0 : min[element] === each.min && max[element] === each.max) continue;
    const id = literal(plain(instance.labelOf(element)));
    const mark = isUnused ? ',"unused":true' : "";
    yield `${isFirst ? '"elements":[' : ","}\n{"id":${id},${rangeAsJson(min[element], max[element])}${mark}}`;
    isFirst = false;
  }
  if (!isFirst) yield "\n],\n";
}

function plain(name: unknown): unknown {
  return Number.isSafeInteger(name) ? name : String(name);
}
