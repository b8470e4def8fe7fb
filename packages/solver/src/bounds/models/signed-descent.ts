import type { Task } from "../../budget/task.js";
import { passSteps } from "../../budget/work-estimate.js";
import { largestAmounts, type Program } from "../../program/program.js";
import { SIGNED_DESCENT } from "../tuning.js";
import { ProgramBound } from "./program-bound.js";

/** Keeps a step finite for a row whose sets are all unused. */
const LEAST_LOAD = 1e-9;
/** Odds are kept within e to the plus or minus this. */
const LARGEST_EXPONENT = 100;
const ENTRIES_PER_YIELD = 1 << 15;

export function oddsOf(reducedCosts: Float64Array, softness: number): Float64Array {
  return reducedCosts.map((cost) =>
    Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, cost / softness))),
  );
}

/** Prices, and the odds that they give each set: e to its reduced cost over the softness. */
export class SoftPrices {
  private readonly largest: Float64Array;

  constructor(
    private readonly program: Program,
    readonly prices: Float64Array,
    public odds: Float64Array,
    public softness: number,
  ) {
    this.largest = largestAmounts(program);
  }

  /** Moves a row's price by one Newton step towards where its expected load is within its limits. */
  balance(row: number): void {
    const { prices, odds, softness } = this;
    const { elementOffsets, elementSets, elementAmounts, lower, upper } = this.program;
    const start = elementOffsets[row];
    const end = elementOffsets[row + 1];
    let load = LEAST_LOAD;
    let variance = LEAST_LOAD * LEAST_LOAD;
    for (let at = start; at < end; at++) {
      const odd = odds[elementSets[at]];
      const unused = 1 / (1 + odd);
      const used = odd * unused * elementAmounts[at];
      load += used;
      variance += used * unused * elementAmounts[at];
    }
    const price = prices[row];
    const isUpper = price > 0 || (price === 0 && load > upper[row] + 2 * LEAST_LOAD);
    if (start === end || (!isUpper && price === 0 && load >= lower[row])) return;
    const excess = Math.log(load / Math.max(LEAST_LOAD, isUpper ? upper[row] : lower[row]));
    const reach = Math.max(SIGNED_DESCENT.reach, Math.abs(excess)) / this.largest[row];
    let step = Math.max(-reach, Math.min(reach, (SIGNED_DESCENT.overshoot * excess * load) / variance));
    const crossesZero = lower[row] < upper[row] && price * (price + softness * step) < 0;
    if (crossesZero) step = -price / softness;
    prices[row] = crossesZero ? 0 : price + softness * step;
    const factor = Math.exp(-step);
    for (let at = start; at < end; at++)
      odds[elementSets[at]] *= elementAmounts[at] === 1 ? factor : Math.exp(-step * elementAmounts[at]);
  }
}

/**
 * Finds prices of either sign by coordinate descent on the bound, with each `max(0, r)` smoothed to `μ·log(1 + exp(r / μ))`
 * (Nesterov, 2005). The softness μ falls stage by stage. It is valid for every program, with integers or without.
 */
export class SignedDescent {
  /** The lowest bound so far, and its prices. */
  bound: number;
  best: Float64Array;
  converged = false;
  finished = false;
  readonly guide: Float64Array;
  private readonly soft: SoftPrices;
  private readonly programBound: ProgramBound;
  private readonly previous: Float64Array;
  private readonly firstSoftness: number;
  private stage = 0;
  private stageBound = Infinity;
  private descentBound = Infinity;

  constructor(
    private readonly program: Program,
    private sweeps = SIGNED_DESCENT.firstSweeps,
  ) {
    const { weights, elementCount } = program;
    const meanWeight = weights.reduce((sum, weight) => sum + Math.abs(weight), 0) / weights.length || 1;
    this.firstSoftness = SIGNED_DESCENT.firstSoftness * meanWeight;
    this.guide = new Float64Array(elementCount);
    this.best = this.guide.slice();
    this.previous = this.guide.slice();
    this.programBound = new ProgramBound(program);
    this.bound = this.programBound.update(this.guide);
    this.soft = new SoftPrices(program, this.guide, weights, this.firstSoftness);
  }

  /** @param weight - That of a known solution, or -Infinity. It tells how much a lower bound is worth. */
  *runStage(weight: number): Task {
    const { program, soft, programBound, guide } = this;
    const { elementCount, elementOffsets } = program;
    if (this.extrapolate()) programBound.update(guide);
    soft.odds = oddsOf(programBound.reducedCosts, soft.softness);
    yield 2 * passSteps(program);
    const stepsPerEntry = program.amounts === program.elementAmounts ? 6 : 14;
    for (let sweep = 0; sweep < this.sweeps; sweep++) {
      for (let row = 0, paid = 0; row < elementCount; row++) {
        soft.balance(row);
        const done = elementOffsets[row + 1] + 4 * row;
        if (done - paid < ENTRIES_PER_YIELD && row + 1 < elementCount) continue;
        yield stepsPerEntry * (done - paid);
        paid = done;
      }
    }
    const bound = programBound.update(guide);
    if (bound < this.bound) [this.bound, this.best] = [bound, guide.slice()];
    this.cool(bound, weight);
  }

  private extrapolate(): boolean {
    const { guide, previous } = this;
    const { lower, upper } = this.program;
    const momentum = this.stage < 2 ? 0 : SIGNED_DESCENT.momentum;
    for (let row = 0; row < guide.length; row++) {
      const price = guide[row];
      const moved = price + momentum * (price - previous[row]);
      guide[row] = moved * price > 0 || lower[row] === upper[row] ? moved : 0;
      previous[row] = price;
    }
    return momentum > 0;
  }

  private cool(bound: number, weight: number): void {
    const { soft } = this;
    const { widestGap, leastStageGain, leastDescentGain, stages, cooling, reheating, slowdown } =
      SIGNED_DESCENT;
    const gap = Math.min(this.bound - weight, widestGap * Math.abs(this.bound));
    const paid = this.stageBound - bound > leastStageGain * gap;
    this.stageBound = bound;
    soft.softness *= cooling;
    if (++this.stage < (paid ? stages.most : stages.fewest)) return;
    this.converged = true;
    this.finished =
      !(this.descentBound - this.bound > leastDescentGain * gap) || this.sweeps > SIGNED_DESCENT.mostSweeps;
    this.descentBound = this.bound;
    soft.softness = Math.min(this.firstSoftness, soft.softness * reheating);
    this.sweeps *= slowdown;
    this.stageBound = Infinity;
    this.stage = 0;
  }
}
