import type { SetSystem } from "@setpack/core";
import { buildSystem, IntList, transpose, type Budget } from "@setpack/core/internal";
import { resume, type Task } from "../budget/task.js";
import { passSteps } from "../budget/work-estimate.js";
import { computeReducedCosts } from "./dual-bound.js";
import { firstSoftness, PriceDescent } from "./price-descent.js";
import { VIOLATED_CLIQUES } from "./tuning.js";
import { findViolatedCliques } from "./violated-cliques.js";

/**
 * Prices a system together with the cliques that its smoothed solution violates, as in relax and cut (Escudero, Guignard
 * and Malik, 1994). Each clique becomes one more element of a copy. The copy has the same packings, and a lower bound.
 */
export class CliqueDescent {
  bound = Infinity;
  finished = false;
  private grown: SetSystem;
  private descent: PriceDescent;
  private search: Task<number[][]> | null = null;
  private searchesLeft = VIOLATED_CLIQUES.searchesPerDescent;
  /** The prices of the last search, from which the next descent starts. */
  private warmPrices: Float64Array;
  private descentBound = Infinity;
  private readonly softness: number;

  /** @param system - Its weights are integers. */
  constructor(
    private readonly system: SetSystem,
    prices: Float64Array,
  ) {
    this.softness = VIOLATED_CLIQUES.softness * firstSoftness(system);
    this.grown = system;
    this.warmPrices = prices;
    this.descent = this.warmDescent();
  }

  /** Goes on to the end of a stage of the prices, or of a search for cliques. @param weight - That of a known packing. */
  advance(budget: Budget, weight: number): void {
    if (this.search) {
      const { done, value } = resume(this.search, budget);
      if (done) this.takeIn(value, budget);
    } else if (this.descent.advance(budget, weight)) {
      this.bound = Math.min(this.bound, this.descent.bound);
      if (this.searchesLeft > 0) this.search = this.findCliques();
      else if (this.descent.converged) this.endDescent(weight);
    }
  }

  private warmDescent(): PriceDescent {
    const guide = new Float64Array(this.grown.elementCount);
    guide.set(this.warmPrices);
    const position = { softness: this.softness, stage: 0, sweeps: VIOLATED_CLIQUES.sweeps, converged: false };
    return new PriceDescent(this.grown, { best: guide, guide, position });
  }

  private *findCliques(): Task<number[][]> {
    const { leastShare, stepCost } = VIOLATED_CLIQUES;
    const reducedCosts = new Float64Array(this.system.setCount);
    computeReducedCosts(this.grown, (this.warmPrices = this.descent.guide), reducedCosts);
    const shares = reducedCosts.map((cost) => Math.min(1, Math.exp(cost / this.softness)));
    const fractional = [...shares.keys()]
      .filter((set) => shares[set] > leastShare && shares[set] < 1 - leastShare)
      .sort((one, other) => shares[other] - shares[one]);
    yield 4 * passSteps(this.grown);
    const cliques: number[][] = [];
    for (const steps of findViolatedCliques(this.system, { shares, reducedCosts, fractional }, 1, cliques))
      yield stepCost * steps;
    return cliques;
  }

  private takeIn(cliques: readonly number[][], budget: Budget): void {
    const grown = withElements(this.grown, cliques);
    const fits = grown.setElements.length <= VIOLATED_CLIQUES.mostGrowth * this.system.setElements.length;
    if (fits) this.grown = grown;
    this.searchesLeft = fits && cliques.length > 0 ? this.searchesLeft - 1 : 0;
    this.finished = this.grown.elementCount === this.system.elementCount;
    this.search = null;
    this.descent = this.warmDescent();
    budget.spend(8 * passSteps(grown));
  }

  private endDescent(weight: number): void {
    this.finished = !(
      this.descentBound - this.bound >
      VIOLATED_CLIQUES.leastDescentGain * (this.bound - weight)
    );
    this.descentBound = this.bound;
    this.searchesLeft = VIOLATED_CLIQUES.searchesPerDescent;
    this.descent = this.warmDescent();
  }
}

/** A system with one more element for each list of sets. */
function withElements(system: SetSystem, lists: readonly number[][]): SetSystem {
  const { setCount, weights, elementOffsets, elementSets } = system;
  const [offsets, members] = [new IntList(), new IntList(elementSets.length)];
  for (const offset of elementOffsets) offsets.push(offset);
  for (let at = 0; at < elementSets.length; at++) members.push(elementSets[at]);
  for (const list of lists) {
    for (const set of list) members.push(set);
    offsets.push(members.length);
  }
  const [setOffsets, setElements] = transpose(offsets.view(), members.view(), setCount);
  return buildSystem({ elementCount: offsets.length - 1, weights, setOffsets, setElements });
}
