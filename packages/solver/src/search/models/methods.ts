// The searches for models as methods.
import type { Random } from "@setpack/core/internal";
import { stepsAhead } from "../../budget/work-estimate.js";
import { programMethod, type Method } from "../../method/method.js";
import { keepsRows } from "../../program/program.js";
import { buildByBeliefs, stepsToBuild, type Built } from "./belief.js";
import { priced, type Priced } from "./core.js";
import { fillInOrder, orderOf } from "./greedy.js";
import { searchNeighbourhoods, type PartSolver } from "./neighbourhoods.js";
import { repairChains } from "./repair-chains.js";
import { searchMethod } from "./round.js";
import { NEIGHBOURHOODS, PROGRAM_BELIEF, REPAIR_CHAINS } from "./tuning.js";

function byPrices({ program, reducedCosts }: Priced): Int32Array {
  return fillInOrder(program, orderOf(reducedCosts.slice()));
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
    let record: { warmth: number; weight: number } | undefined;
    return (core, _, budget) => {
      sweeps *= PROGRAM_BELIEF.sweepGrowth;
      let best: Built | undefined;
      for (let needed = 0; !best || (needed < stepsAhead(budget) && !budget.exhausted());) {
        const drawn = record ? record.warmth * factor ** (2 * random.fraction() - 1) : first;
        const warmth = Math.max(least, Math.min(most, drawn));
        const { steps } = budget;
        const built = buildByBeliefs(core, { warmth, sweeps }, random, budget);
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
      const { sets, weight } = buildByBeliefs(part, { warmth, sweeps }, random, budget);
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
    const style = { warmth: 1, sweeps: PROGRAM_BELIEF.sweeps };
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
