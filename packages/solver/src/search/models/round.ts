import type { Budget, Random } from "@setpack/core/internal";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { programMethod, type Method } from "../../method/method.js";
import type { Program } from "../../program/program.js";
import type { ModelIncumbent } from "../../store/model-incumbent.js";
import { coreOf, priced, setsInPart, type Priced } from "./core.js";
import { CORE } from "./tuning.js";

/** Returns a solution, or sets that break no upper limit. @param start - The incumbent, if there is one. */
type ProgramSearch = (core: Priced, start: Int32Array | null, budget: Budget) => Int32Array | null;

/** A round leaves so many passes for handing in its result. */
const CLOSING_PASSES = 6;
const MOST_NEEDED_SHARE = 0.6;

/**
 * A search as a method. Each slice is one round on the core that the latest prices give.
 *
 * @param leastEffort - What a round needs to be of use. It may take that, as far as a share of the budget allows.
 */
export function searchMethod(
  name: string,
  create: (random: Random) => ProgramSearch,
  leastEffort?: (core: Program) => number,
): Method {
  return programMethod(name, ({ program, incumbent, record, random }) => {
    const search = create(random);
    let rounds = 0;
    return ({ effort, budget, prices }) => {
      const guided = priced(program, prices?.guide ?? new Float64Array(program.elementCount));
      // Half of the rounds trust the prices as they are.
      const doubt = Math.sqrt(Math.max(0, 2 * random.fraction() - 1));
      const spread = guided.spread * widening(guided.spread, incumbent, rounds++) ** doubt;
      const core = coreOf({ ...guided, spread }, incumbent.sets, prices ? CORE.reach : Infinity);
      budget.spend(2 * passSteps(program) + 6 * passSteps(core.program));
      const closing = (CLOSING_PASSES * passSteps(program)) / (stepsAhead(budget) + 1);
      const start = incumbent.feasible ? setsInPart(core, incumbent.sets) : null;
      const needed = Math.min(leastEffort?.(core.program) ?? 0, MOST_NEEDED_SHARE * stepsAhead(budget));
      const found = search(
        core,
        start,
        budget.share(Math.max(1 / 2, 0.98 - closing), Math.max(effort, needed)),
      );
      const sets = found?.map((set) => core.sets[set]);
      if (sets && incumbent.keeps(sets)) incumbent.drift(sets);
      else if (sets && !incumbent.feasible) record({ kind: "attempt", sets });
      return {};
    };
  });
}

/**
 * How many times too narrow the spread may be. Where the relaxation is weak, good solutions need sets that the prices
 * dislike, by about the gap for each chosen set. A core may also hold no solution at all.
 */
function widening(spread: number, { feasible, bound, weight, sets }: ModelIncumbent, rounds: number): number {
  if (!feasible) return CORE.widening.withoutSolution ** rounds;
  return rounds === 0
    ? 1
    : Math.max(1, (CORE.widening.ofGap * (bound - weight)) / (1 + sets.length) / spread);
}
