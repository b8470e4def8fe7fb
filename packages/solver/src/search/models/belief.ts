import { totalWeight, type Budget, type Random } from "@setpack/core/internal";
import { oddsOf, SoftPrices } from "../../bounds/models/signed-descent.js";
import { passSteps, usedShare } from "../../budget/work-estimate.js";
import { keepsRows, type Program } from "../../program/program.js";
import type { Priced } from "./core.js";
import { fillInOrder, orderOf } from "./greedy.js";
import { repairChains } from "./repair-chains.js";
import { RowBeliefs, widthOf } from "./row-beliefs.js";
import { PROGRAM_BELIEF, REPAIR_CHAINS } from "./tuning.js";

/** What one run ended with: a solution, or sets that break no upper limit and then weigh -Infinity. */
export interface Built {
  readonly sets: Int32Array;
  readonly weight: number;
}

export interface BeliefStyle {
  /** The temperature, in spreads. */
  readonly warmth: number;
  readonly sweeps: number;
}

/**
 * Belief propagation with reinforcement (Braunstein and Zecchina, 2006), where each row counts out the loads that its
 * sets can make, and then a short repair. It is valid for every program. It makes fewer sweeps if the budget demands it.
 */
export function buildByBeliefs(core: Priced, style: BeliefStyle, random: Random, budget: Budget): Built {
  const { program } = core;
  const { steps } = budget;
  const rounded = fillInOrder(program, propagate(core, style, random, budget.share(0.85)));
  const { mending, polishing } = REPAIR_CHAINS.styles;
  const repairing = budget.slice(PROGRAM_BELIEF.repairShare * (budget.steps - steps));
  const sets = repairChains(
    core,
    rounded,
    keepsRows(program, rounded) ? polishing : mending,
    random,
    repairing,
  );
  return sets ? { sets, weight: totalWeight(program, sets) } : { sets: rounded, weight: -Infinity };
}

/** About what a run of the usual sweeps takes. Sets drop out of the count as they are decided. */
export function stepsToBuild(program: Program): number {
  const { elementCount, elementOffsets, setCount } = program;
  let steps = 20 * setCount;
  for (let row = 0; row < elementCount; row++)
    steps += 30 + (elementOffsets[row + 1] - elementOffsets[row]) * (14 + widthOf(program, row));
  return PROGRAM_BELIEF.sweeps * steps;
}

/** Returns the sets, the likeliest first. */
function propagate(
  { program, prices, reducedCosts, spread }: Priced,
  { warmth, sweeps }: BeliefStyle,
  random: Random,
  budget: Budget,
): Int32Array {
  const { elementCount, elementOffsets, setCount } = program;
  const { noise, totalReinforcement } = PROGRAM_BELIEF;
  const softness = spread * warmth;
  const shaken = reducedCosts.map((cost) => cost + noise * softness * (random.fraction() - 1 / 2));
  const soft = new SoftPrices(program, prices.slice(), oddsOf(shaken, softness), softness);
  const beliefs = new RowBeliefs(program, soft.odds);
  const fields = new Float64Array(setCount);
  const used = usedShare(budget);
  for (let sweep = 1, reinforced = 0; sweep <= sweeps; sweep++) {
    for (let row = 0, steps = 0; row < elementCount && !budget.spend(steps); row++) {
      steps = 20 + 14 * (elementOffsets[row + 1] - elementOffsets[row]);
      // A row that is too large to count out just keeps its expected load by its price.
      if (widthOf(program, row) === 0) soft.balance(row);
      else steps = beliefs.update(row, prices[row] / softness);
    }
    const due = totalReinforcement * Math.max(sweep / sweeps, used()) ** 3;
    if (reinforce(soft.odds, fields, due - reinforced) === 0 || budget.spend(20 * setCount)) break;
    reinforced = due;
  }
  budget.spend(4 * passSteps(program));
  return orderOf(soft.odds.map(Math.log));
}

/** Adds a part of each set's log odds to its field, and returns how many are undecided. A row can still overrule a field. */
function reinforce(odds: Float64Array, fields: Float64Array, part: number): number {
  const { decidedOdds, strongestField } = PROGRAM_BELIEF;
  let undecided = 0;
  for (let set = 0; set < odds.length; set++) {
    const odd = odds[set];
    if (odd < decidedOdds && odd * decidedOdds > 1) undecided++;
    const field = Math.max(
      -strongestField,
      Math.min(strongestField, fields[set] + Math.min(1, part) * Math.log(odd)),
    );
    if (!(Math.abs(field - fields[set]) > 0)) continue;
    odds[set] *= Math.exp(field - fields[set]);
    fields[set] = field;
  }
  return undecided;
}
