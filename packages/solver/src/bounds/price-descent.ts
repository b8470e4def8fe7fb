import type { SetSystem } from "@setpack/core";
import {
  IntList,
  restrict,
  simpleBound,
  spreadPrices,
  type Budget,
  type Subsystem,
} from "@setpack/core/internal";
import { resume, type Task } from "../budget/task.js";
import { passSteps } from "../budget/work-estimate.js";
import type { Prices } from "../store/findings.js";
import { computeReducedCosts, DualBound, gather } from "./dual-bound.js";
import { hardSweep, softSweep } from "./sweeps.js";
import { PRICE_DESCENT } from "./tuning.js";

/** What a first stage costs, in passes. */
export function passesPerStage(sweeps = PRICE_DESCENT.firstSweeps): number {
  return 7 + 2 * sweeps;
}

/** The sweeps of a first stage that has room for so many passes. */
export function sweepsWithin(passes: number): number {
  const { firstSweeps, fewestSweeps } = PRICE_DESCENT;
  return Math.max(fewestSweeps, Math.min(firstSweeps, Math.floor((passes - passesPerStage(0)) / 2)));
}

/**
 * Finds element prices by coordinate descent on a smoothed bound, `Σ y(e) + μ·Σ exp((w(S) - y(S)) / μ)`: entropic
 * smoothing (Nesterov, 2005). Each term of the second sum is the share to which its set is used. The softness μ falls
 * stage by stage, and a stage works only on the sets whose share is not negligible.
 */
export class PriceDescent {
  /** The lowest bound so far, and its prices, which are never changed in place. */
  bound: number;
  best: Float64Array;
  /** How far the last stage lowered the bound. */
  fall = 0;
  /** Whether one descent has ended, and whether no further one is likely to pay. */
  converged = false;
  finished = false;
  /** The optimum of the smoothed bound. */
  readonly guide: Float64Array;
  private readonly dualBound: DualBound;
  private readonly previous: Float64Array;
  private readonly firstSoftness: number;
  private softness: number;
  private stage = 0;
  private stageBound = Infinity;
  private descentBound = Infinity;
  private task: Task<number> | null = null;

  /**
   * @param system - Its weights are integers.
   * @param from - The prices of an earlier descent, to go on from.
   */
  constructor(
    private readonly system: SetSystem,
    from?: Prices | null,
    private sweeps = PRICE_DESCENT.firstSweeps,
  ) {
    this.guide = from?.guide.slice() ?? spreadPrices(system);
    this.previous = this.guide.slice();
    this.dualBound = new DualBound(system);
    this.bound = from ? this.dualBound.update(from.best) : simpleBound(system, this.guide);
    this.best = (from ? this.dualBound.prices : this.guide).slice();
    this.softness = this.firstSoftness = firstSoftness(system);
    Object.assign(this, from?.position);
  }

  /** A copy of its state after a stage. */
  get prices(): Prices {
    const { best, softness, stage, sweeps, converged } = this;
    return { best, guide: this.guide.slice(), position: { softness, stage, sweeps, converged } };
  }

  /**
   * Goes on to the end of a stage, and tells whether the budget lasted until then.
   *
   * @param weight - The weight of a known packing. It tells how much a lower bound is worth.
   */
  advance(budget: Budget, weight: number): boolean {
    const { done, value: bound } = resume((this.task ??= this.runStage()), budget);
    if (!done) return false;
    this.task = null;
    this.fall = Math.max(0, this.bound - bound) || 0;
    if (bound < this.bound) {
      this.bound = bound;
      this.best = this.dualBound.prices.slice();
    }
    this.cool(bound, weight);
    return true;
  }

  private *runStage(): Task<number> {
    const { system, dualBound } = this;
    this.extrapolate();
    const hasAllShares = yield* this.soften();
    yield 5 * passSteps(system);
    // Smoothed prices are too high by the softness, which a sweep on the true bound takes off.
    const prices = this.guide.slice();
    const { reducedCosts } = dualBound;
    // Going back from the shares reads memory in order, which is far quicker on a large system.
    if (hasAllShares)
      for (let set = 0; set < system.setCount; set++)
        reducedCosts[set] = this.softness * Math.log(reducedCosts[set]);
    else computeReducedCosts(system, prices, reducedCosts);
    hardSweep(system, prices, reducedCosts);
    return dualBound.update(prices);
  }

  private extrapolate(): void {
    const { guide, previous } = this;
    const momentum = this.stage < 2 ? 0 : PRICE_DESCENT.momentum;
    for (let element = 0; element < guide.length; element++) {
      const price = guide[element];
      guide[element] = Math.max(0, price + momentum * (price - previous[element]));
      previous[element] = price;
    }
  }

  /** Tells whether it has worked on all sets, and not only on those that matter. */
  private *soften(): Task<boolean> {
    const { system, guide, softness, sweeps } = this;
    const shares = this.dualBound.reducedCosts;
    const part = this.computeShares(shares);
    const working = part?.system ?? system;
    const prices = part ? gather(guide, part.elements) : guide;
    const pass = passSteps(working);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      yield sweep === 0 ? 4 * pass : 2 * pass;
      softSweep(working, prices, shares, softness, sweep > 0 && sweep < sweeps - 1);
    }
    if (part) for (let index = 0; index < prices.length; index++) guide[part.elements[index]] = prices[index];
    return !part;
  }

  /** Writes the share of each set that matters. Returns those sets as a system of their own, if they are few. */
  private computeShares(shares: Float64Array): Subsystem | null {
    const { system, softness } = this;
    const negligible =
      -PRICE_DESCENT.negligibleExponent *
      softness *
      (this.sweeps / PRICE_DESCENT.firstSweeps) ** PRICE_DESCENT.widening;
    computeReducedCosts(system, this.guide, shares);
    const wanted = new IntList();
    for (let set = 0; set < system.setCount; set++) if (shares[set] > negligible) wanted.push(set);
    const part =
      wanted.length < PRICE_DESCENT.largestWorkingShare * system.setCount
        ? restrict(system, wanted.view())
        : null;
    // The shares overwrite the reduced costs, which are read at or ahead of where they are written.
    for (let index = 0, count = (part?.system ?? system).setCount; index < count; index++) {
      shares[index] = Math.exp(
        Math.max(-200, Math.min(50, shares[part ? part.sets[index] : index] / softness)),
      );
    }
    return part;
  }

  private cool(bound: number, weight: number): void {
    const gap = Math.max(1, Math.min(this.bound - weight, PRICE_DESCENT.widestGap * this.bound));
    const paid = this.stageBound - bound > PRICE_DESCENT.leastStageGain * gap;
    // Light sets beside very heavy ones are priced only once the softness has come down to them.
    const warm = this.softness * this.system.elementCount > gap;
    this.stageBound = bound;
    this.softness *= PRICE_DESCENT.cooling;
    this.stage++;
    const goesOn =
      paid ||
      this.stage < PRICE_DESCENT.fewestStages ||
      (warm && this.softness > PRICE_DESCENT.leastSoftness);
    if (goesOn && this.stage < PRICE_DESCENT.mostStages) return;
    this.converged = true;
    this.finished = !(this.descentBound - this.bound >= PRICE_DESCENT.leastDescentGain * gap);
    this.descentBound = this.bound;
    this.softness = Math.min(this.firstSoftness, this.softness * PRICE_DESCENT.reheating);
    this.sweeps *= PRICE_DESCENT.slowdown;
    this.stageBound = Infinity;
    this.stage = 0;
  }
}

/** A share of the mean weight, where heavy sets count for more. */
export function firstSoftness({ weights }: SetSystem): number {
  let sum = 0;
  let squares = 0;
  for (let set = 0; set < weights.length; set++) {
    sum += weights[set];
    squares += weights[set] * weights[set];
  }
  return PRICE_DESCENT.firstSoftness * (sum > 0 ? squares / sum : 1);
}
