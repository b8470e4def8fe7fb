import type { SetSystem } from "@setpack/core";
import { roundUp, type Budget, type Random } from "@setpack/core/internal";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { FINISHED, programMethod, type Method } from "../../method/method.js";
import { restore } from "../../presolve/kernel.js";
import { asPacking } from "../../presolve/models/as-packing.js";
import { loadsOf, marked, type Program } from "../../program/program.js";
import { priced } from "./core.js";
import { repairChains } from "./repair-chains.js";
import { hasFewSideRows, SideRows } from "./side-rows.js";
import { PRICED_PACKING, REPAIR_CHAINS } from "./tuning.js";

/** Solves a plain packing from a start, and gives a true bound. */
export type PackingSolver = (
  system: SetSystem,
  random: Random,
  budget: Budget,
  start: Int32Array,
) => { readonly sets: Int32Array; readonly bound: number };

/**
 * Lagrangian relaxation for a plain packing with a few side rows, such as a budget or a number of vans. It prices those
 * rows, solves what is left as a packing, and repairs the answer. It finishes at once on any other program.
 */
export function pricedPacking(solve: PackingSolver): Method {
  const method = programMethod("priced-packing", ({ program, incumbent, random }) => {
    const side = new SideRows(program);
    let last: Int32Array = new Int32Array(0);
    return ({ effort, budget, prices }) => {
      const guide = prices?.guide ?? new Float64Array(program.elementCount);
      const { weights, paid, isExact } = side.price(guide);
      const kernel = isExact && asPacking({ ...side.rest, weights });
      if (!kernel || kernel.system.setCount === 0) return FINISHED;
      const { passes, mostShare, repairShare } = PRICED_PACKING;
      budget.spend(12 * passSteps(program));
      const steps = Math.max(effort, Math.min(passes * passSteps(program), mostShare * stepsAhead(budget)));
      const chosen = new Set(last);
      const start = marked(Uint8Array.from(kernel.sets ?? [], (set) => Number(chosen.has(set))));
      const { sets, bound } = solve(kernel.system, random, budget.share(mostShare, steps), start);
      incumbent.tighten(roundUp((bound + kernel.offset + paid) / PRICED_PACKING.resolution, 3));
      last = restore(kernel, sets);
      side.review(loadsOf(program, last));
      const { mending, polishing } = REPAIR_CHAINS.styles;
      const style = incumbent.keeps(last) ? polishing : mending;
      const found = repairChains(
        priced(program, guide),
        last,
        style,
        random,
        budget.share(mostShare, repairShare * steps),
      );
      if (found) incumbent.offer(found);
      return {};
    };
  });
  return {
    ...method,
    suits: (system) => method.suits?.(system) === true && hasFewSideRows(system as Program),
  };
}
