import type { Budget, Random } from "@setpack/core/internal";
import { oddsOf, SoftPrices } from "../../bounds/models/signed-descent.js";
import { usedShare } from "../../budget/work-estimate.js";
import type { Program } from "../../program/program.js";
import type { Priced } from "./core.js";
import { fillInOrder, orderOf } from "./greedy.js";
import { PROGRAM_BELIEF } from "./tuning.js";

/** Odds and messages are kept within these and their inverses. */
const HIGHEST_ODDS = 1e30;
const HIGHEST_MESSAGE = 1e12;
/** No set counts as surer than one less this, so that no row is left without a way to be kept. */
const LEAST_DOUBT = 1e-9;

/**
 * Belief propagation with reinforcement (Braunstein and Zecchina, 2006), where each row counts out the loads that its
 * sets can make. It is valid for every program. It returns sets that break no upper limit, but may leave rows short.
 */
export function propagateBeliefs(
  { program, prices, reducedCosts, spread }: Priced,
  random: Random,
  whole: Budget,
): Int32Array {
  const { softness: range, noise, totalReinforcement, plannedShare } = PROGRAM_BELIEF;
  const softness = spread * (range.least + (range.most - range.least) * random.fraction());
  const shaken = reducedCosts.map((cost) => cost + noise * softness * (random.fraction() - 1 / 2));
  const soft = new SoftPrices(program, prices.slice(), oddsOf(shaken, softness), softness);
  const beliefs = new RowBeliefs(program, soft);
  const budget = whole.share(0.95);
  const used = usedShare(budget);
  for (let reinforced = 0; beliefs.sweep(budget);) {
    const due = totalReinforcement * (used() / plannedShare) ** 3;
    if (beliefs.reinforce(due - reinforced) === 0) break;
    budget.spend(20 * program.setCount);
    reinforced = due;
  }
  return fillInOrder(program, orderOf(soft.odds.map(Math.log)));
}

class RowBeliefs {
  /** What each row has multiplied the odds of each of its sets by, in the order of `elementSets`. */
  private readonly messages: Float64Array;
  /** For the row in hand: each set's chance without this row, and for each load the worth of what may follow that set. */
  private readonly chances: Float64Array;
  private readonly ahead: Float64Array;
  /** The chance of each load from the sets so far. */
  private readonly behind: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly soft: SoftPrices,
  ) {
    const { mostCells, widestRow } = PROGRAM_BELIEF;
    this.messages = new Float64Array(program.elementSets.length).fill(1);
    this.chances = new Float64Array(Math.min(mostCells, program.setCount));
    this.ahead = new Float64Array(mostCells + widestRow);
    this.behind = new Float64Array(widestRow);
  }

  /** Tells whether the budget lasted. A row that is too large to count out just keeps its expected load by its price. */
  sweep(budget: Budget): boolean {
    const { elementCount, elementOffsets, upper } = this.program;
    const { mostCells, widestRow } = PROGRAM_BELIEF;
    for (let row = 0; row < elementCount; row++) {
      const size = elementOffsets[row + 1] - elementOffsets[row];
      const width = upper[row] + 1;
      const isCounted = width > 0 && width <= widestRow && size * width <= mostCells;
      if (isCounted) this.countOut(row, width);
      else this.soft.balance(row);
      if (budget.spend(20 + size * (isCounted ? 12 + 2 * width : 14))) return false;
    }
    return !budget.spend(10);
  }

  /** Raises all odds to one more than a power, and returns how many are undecided. */
  reinforce(power: number): number {
    const { odds } = this.soft;
    const { decidedOdds } = PROGRAM_BELIEF;
    let undecided = 0;
    for (let set = 0; set < odds.length; set++) {
      const odd = odds[set];
      if (odd < decidedOdds && odd * decidedOdds > 1) undecided++;
      if (odd > HIGHEST_ODDS) odds[set] = HIGHEST_ODDS;
      else
        odds[set] =
          odd * HIGHEST_ODDS < 1 ? 1 / HIGHEST_ODDS : odd * Math.exp(Math.min(1, power) * Math.log(odd));
    }
    return undecided;
  }

  private countOut(row: number, width: number): void {
    const { messages, chances, ahead, behind } = this;
    const { elementOffsets, elementSets, elementAmounts } = this.program;
    const { odds } = this.soft;
    const start = elementOffsets[row];
    const size = elementOffsets[row + 1] - start;
    for (let index = 0; index < size; index++) {
      const odd = odds[elementSets[start + index]] / messages[start + index];
      chances[index] = Math.min(1 - LEAST_DOUBT, 1 / (1 + 1 / odd));
    }
    this.weighLoads(row, (size - 1) * width, width);
    for (let index = size - 1; index > 0; index--) {
      const chance = chances[index];
      const amount = elementAmounts[start + index] | 0;
      const fitting = index * width + width - amount;
      for (let at = index * width, end = at + width; at < end; at++)
        ahead[at - width] = (1 - chance) * ahead[at] + (at < fitting ? chance * ahead[at + amount] : 0);
    }
    behind[0] = 1;
    for (let load = 1; load < width; load++) behind[load] = 0;
    for (let index = 0; index < size; index++) {
      const chance = chances[index];
      const amount = elementAmounts[start + index] | 0;
      const first = index * width;
      let withIt = 0;
      let withoutIt = 0;
      for (let load = width - 1; load >= 0; load--) {
        const lighter = load >= amount ? behind[load - amount] : 0;
        withoutIt += behind[load] * ahead[first + load];
        withIt += lighter * ahead[first + load];
        behind[load] += chance * (lighter - behind[load]);
      }
      if (withIt + withoutIt === 0) continue;
      const message = Math.max(1 / HIGHEST_MESSAGE, Math.min(HIGHEST_MESSAGE, withIt / withoutIt));
      odds[elementSets[start + index]] *= message / messages[start + index];
      messages[start + index] = message;
    }
  }

  /** Writes what each final load is worth. The odds have paid the row's price already, so room that is left over costs it. */
  private weighLoads(row: number, first: number, width: number): void {
    const { ahead } = this;
    const least = this.program.lower[row];
    const price = this.soft.prices[row];
    const decay = Math.exp(-Math.min(100, Math.abs(price) / this.soft.softness));
    for (let load = 0; load < width; load++) ahead[first + load] = 0;
    for (let step = 0, worth = 1; step < width - least; step++, worth *= decay)
      ahead[first + (price > 0 ? width - 1 - step : (least | 0) + step)] = worth;
  }
}
