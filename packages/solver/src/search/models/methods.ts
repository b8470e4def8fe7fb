// The searches for models as methods. A slice of each is one round on the core that the latest prices give.
import { totalWeight, type Budget, type Random } from "@setpack/core/internal";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { programMethod, type Method } from "../../method/method.js";

import { keepsRows, type Program } from "../../program/program.js";
import type { ModelIncumbent } from "../../store/model-incumbent.js";
import { buildByBeliefs, stepsToBuild, type Built } from "./belief.js";
import { coreOf, priced, setsInPart, type Priced } from "./core.js";
import { fillInOrder, orderOf } from "./greedy.js";
import { searchNeighbourhoods, type PartSolver } from "./neighbourhoods.js";
import { repairChains } from "./repair-chains.js";
import { CORE, NEIGHBOURHOODS, PROGRAM_BELIEF, REPAIR_CHAINS } from "./tuning.js";

/** Returns a solution, or sets that break no upper limit. @param start - The incumbent, if there is one. */
type ProgramSearch = (core: Priced, start: Int32Array | null, budget: Budget) => Int32Array | null;

/** A round leaves so many passes for handing in its result. */
const CLOSING_PASSES = 6;
const MOST_NEEDED_SHARE = 0.6;

/** @param leastEffort - What a round needs to be of use. It may take that, as far as a share of the budget allows. */
function searchMethod(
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
      const isSolution = sets !== undefined && incumbent.keeps(sets);
      if (isSolution) incumbent.drift(sets);
      else if (sets && !incumbent.feasible) record({ kind: "attempt", sets });
      return isSolution ? { weight: totalWeight(program, sets) } : {};
    };
  });
}

function byPrices({ program, reducedCosts }: Priced): Int32Array {
  return fillInOrder(program, orderOf(reducedCosts.slice()));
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

export function neighbourhoodMethod(name: string, create: (random: Random) => PartSolver): Method {
  return searchMethod(name, (random) => {
    const solver = create(random);
    return (core, start, budget) => start && searchNeighbourhoods(core, start, solver, random, budget);
  });
}

/** Each round makes as many runs as fit, and the temperature follows the best run. */
export const programBelief = searchMethod(
  "belief-with-limits",
  (random) => {
    const { first, factor, least, most } = PROGRAM_BELIEF.warmth;
    let sweeps = PROGRAM_BELIEF.sweeps / PROGRAM_BELIEF.sweepGrowth;
    const { margins } = PROGRAM_BELIEF;
    let margin = 0;
    let record: { warmth: number; weight: number } | undefined;
    return (core, _, budget) => {
      sweeps *= PROGRAM_BELIEF.sweepGrowth;
      let best: Built | undefined;
      for (let needed = 0; !best || (needed < stepsAhead(budget) && !budget.exhausted());) {
        const drawn = record ? record.warmth * factor ** (2 * random.fraction() - 1) : first;
        const warmth = Math.max(least, Math.min(most, drawn));
        const { steps } = budget;
        const built = buildByBeliefs(core, { warmth, sweeps, margin }, random, budget);
        margin =
          built.weight > -Infinity
            ? margin * margins.kept
            : Math.min(margins.most, margins.first + 2 * margin);
        needed = (budget.steps - steps) / 2;
        if (!best || built.weight > best.weight) best = built;
        if (!record || built.weight > record.weight) record = { warmth, weight: built.weight };
      }
      return best.sets;
    };
  },
  stepsToBuild,
);

export const beliefNeighbourhoods = neighbourhoodMethod("belief-neighbourhoods", (random) => {
  const { fewestSets, mostSets, sweeps } = NEIGHBOURHOODS.belief;
  const { first, factor } = PROGRAM_BELIEF.warmth;
  return {
    size: () => fewestSets * (mostSets / fewestSets) ** random.fraction(),
    solve(part, least, budget) {
      const warmth = first * factor ** (2 * random.fraction() - 1);
      const { sets, weight } = buildByBeliefs(part, { warmth, sweeps, margin: 0 }, random, budget);
      return weight >= least ? sets : null;
    },
  };
});

export const overfullChains = searchMethod("overfull-chains", (random) => (core, _, budget) => {
  const start = byPrices(core);
  return repairChains(core, start, REPAIR_CHAINS.styles.overfull, random, budget) ?? start;
});

/** Where costs lead the other searches away from every solution, it looks for any one, among all sets. */
export const anySolution = programMethod("any-solution", ({ program, incumbent, random }) => {
  const weightless = { ...program, weights: new Float64Array(program.setCount) };
  const blind = priced(weightless, new Float64Array(program.elementCount), 1);
  return ({ effort, budget }) => {
    const { sweeps, margins } = PROGRAM_BELIEF;
    const style = { warmth: 1, sweeps, margin: margins.most * random.fraction() };
    const round = budget.share(1 / 2, effort);
    const { sets: start } = buildByBeliefs(blind, style, random, round.share(1 / 3));
    const sets = keepsRows(program, start)
      ? start
      : repairChains(blind, start, REPAIR_CHAINS.styles.blind, random, round);
    if (sets) incumbent.offer(sets);
    return {};
  };
});

export const strictChains = searchMethod(
  "strict-chains",
  (random) => (core, start, budget) =>
    repairChains(core, start ?? byPrices(core), REPAIR_CHAINS.styles.strict, random, budget),
);
