// The searches for models as methods. A slice of each is one round on the core that the latest prices give.
import { totalWeight, type Budget, type Random } from "@setpack/core/internal";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { programMethod, type Method } from "../../method/method.js";
import { keepsRows } from "../../program/program.js";
import { propagateBeliefs } from "./belief.js";
import { coreOf, priced, setsInPart, type Priced } from "./core.js";
import { fillInOrder, orderOf } from "./greedy.js";
import { repairChains } from "./repair-chains.js";
import { CORE, REPAIR_CHAINS } from "./tuning.js";

/** Returns a solution, or sets that break no upper limit. @param start - The incumbent, if there is one. */
type ProgramSearch = (core: Priced, start: Int32Array | null, budget: Budget) => Int32Array | null;

/** A round leaves so many passes for handing in its result. */
const CLOSING_PASSES = 6;

export function searchMethod(name: string, create: (random: Random) => ProgramSearch): Method {
  return programMethod(name, ({ program, incumbent, record, random }) => {
    const search = create(random);
    let reach = CORE.reach;
    return ({ effort, budget, prices }) => {
      const whole = priced(program, prices?.guide ?? new Float64Array(program.elementCount));
      const core = coreOf(whole, incumbent.sets, prices ? reach : Infinity);
      budget.spend(2 * passSteps(program) + 6 * passSteps(core.program));
      const closing = (CLOSING_PASSES * passSteps(program)) / (stepsAhead(budget) + 1);
      const start = incumbent.feasible ? setsInPart(core, incumbent.sets) : null;
      const found = search(core, start, budget.share(Math.max(1 / 2, 0.98 - closing), effort));
      const sets = found?.map((set) => core.sets[set]);
      const isSolution = sets !== undefined && incumbent.keeps(sets);
      if (isSolution) incumbent.drift(sets);
      else if (sets && !incumbent.feasible) record({ kind: "attempt", sets });
      // The core may hold no solution at all.
      if (!incumbent.feasible) reach *= 2;
      return isSolution ? { weight: totalWeight(program, sets) } : {};
    };
  });
}

function byPrices({ program, reducedCosts }: Priced): Int32Array {
  return fillInOrder(program, orderOf(reducedCosts.slice()));
}

export const programBelief = searchMethod("belief-with-limits", (random) => (core, _, budget) => {
  const hasNeeds = core.program.lower.some((least) => least > 0);
  const rounded = propagateBeliefs(core, random, budget.share(hasNeeds ? 0.75 : 0.95));
  const { strict, overfull } = REPAIR_CHAINS.styles;
  const style = keepsRows(core.program, rounded) ? strict : overfull;
  return repairChains(core, rounded, { ...style, hot: style.cold }, random, budget) ?? rounded;
});

export const overfullChains = searchMethod("overfull-chains", (random) => (core, _, budget) => {
  const start = byPrices(core);
  return repairChains(core, start, REPAIR_CHAINS.styles.overfull, random, budget) ?? start;
});

export const strictChains = searchMethod(
  "strict-chains",
  (random) => (core, start, budget) =>
    repairChains(core, start ?? byPrices(core), REPAIR_CHAINS.styles.strict, random, budget),
);
