import { bareSystem, restrict } from "@setpack/core/internal";
import { hasAmounts, type Program } from "../../program/program.js";
import type { Kernel } from "../kernel.js";

import { UndoStack } from "../undo.js";

/**
 * A program as a plain packing, or null if it is none. Each row must take one set at most. One that needs a set must
 * have a fallback, a set that is in no other row, as a rider has in riding alone. The other sets then weigh what they
 * gain over the fallbacks that they displace.
 */
export function asPacking(program: Program): Kernel | null {
  const { setCount, elementCount, setOffsets, elementOffsets, elementSets, lower, upper } = program;
  if (program.exact || upper.some((most) => most !== 1) || hasAmounts(program)) return null;

  const weights = program.weights.slice();
  const undo = new UndoStack();
  let offset = 0;
  for (let row = 0; row < elementCount; row++) {
    if (lower[row] === 0) continue;
    const sets = elementSets.subarray(elementOffsets[row], elementOffsets[row + 1]);
    let fallback = -1;
    for (const set of sets) {
      const isAlone = setOffsets[set + 1] - setOffsets[set] === 1;
      if (isAlone && (fallback < 0 || weights[set] > weights[fallback])) fallback = set;
    }
    if (fallback < 0 || lower[row] > 1) return null;
    const weight = weights[fallback];
    offset += weight;
    for (const set of sets) {
      weights[set] -= weight;
      if (set !== fallback) undo.unless(set);
    }
    undo.choose(fallback);
  }
  const gaining = new Int32Array(setCount).map((_, set) => set).filter((set) => weights[set] > 0);
  const { system, sets } = restrict(bareSystem(program, weights), gaining);
  return { system, sets, offset, undo: undo.entries.view(), wholeSetCount: setCount, simplified: true };
}
