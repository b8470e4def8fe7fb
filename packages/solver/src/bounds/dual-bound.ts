import type { SetSystem } from "@setpack/core";
import { BANNED, OPEN, TAKEN } from "../program/decisions.js";

/** The lists that pricing reads. A `SetSystem` has them, and so has a node of a tree that keeps its own. */
export type PricedSets = Pick<SetSystem, "setCount" | "weights" | "setOffsets" | "setElements">;

/** `Σ factors[i] · x(sets[i]) ≤ limit`, in integers, which every packing satisfies. */
export interface Cut {
  readonly sets: Int32Array;
  readonly factors: Float64Array;
  readonly limit: number;
}

/** What sets a node of a tree apart from the plain problem. */
export interface NodeRows {
  /** Their prices follow those of the elements. */
  readonly cuts?: readonly Cut[];
  readonly decisions?: Uint8Array;
  /** The only elements that the sets hold, if those are few. */
  readonly elements?: Int32Array;
}

/** The sum of the prices of a set's elements. */
export function priceOf({ setOffsets, setElements }: PricedSets, prices: Float64Array, set: number): number {
  let price = 0;
  for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) price += prices[setElements[at]];
  return price;
}

/** Writes each set's reduced cost: its weight less the prices of its elements. */
export function computeReducedCosts(
  sets: PricedSets,
  prices: Float64Array,
  reducedCosts: Float64Array,
): void {
  const { setCount, weights, setOffsets, setElements } = sets;
  for (let set = 0, at = 0; set < setCount; set++) {
    let reducedCost = weights[set];
    for (const end = setOffsets[set + 1]; at < end; at++) reducedCost -= prices[setElements[at]];
    reducedCosts[set] = reducedCost;
  }
}

/**
 * The Lagrangian bound `Σ y(e) + Σ max(0, w(S) - y(S))` (Fisher, 1981), and reduced-cost fixing on it (Crowder, Johnson
 * and Padberg, 1983). It is true for any prices at all, so no tolerance of whoever found them can make a claim wrong.
 * Weights are integers, and prices are rounded to multiples of a power of two that is large enough for exact sums.
 */
export class DualBound {
  /** No packing that agrees with the decisions weighs more. */
  value = Infinity;
  readonly reducedCosts: Float64Array;
  /** The rounded prices of the elements. */
  readonly prices: Float64Array;
  private readonly heaviest: number;

  /** @param sets - What to price, if that is not the system itself. It is read afresh at each update. */
  constructor(
    system: SetSystem,
    private readonly sets: PricedSets = system,
  ) {
    this.reducedCosts = new Float64Array(system.setCount);
    this.prices = new Float64Array(system.elementCount);
    this.heaviest = heaviestWeight(system);
  }

  /** Computes the bound and the reduced costs. A price that is not positive counts as zero. */
  update(prices: Float64Array, rows: NodeRows = {}): number {
    const size = this.heaviest + this.chargeRows(prices, rows, 0);
    // The reduced costs are not known yet, and now and then they outgrow the first guess at the size of the sums.
    for (let exponent = Math.ceil(Math.log2(size)) - 51; ; exponent += 4) {
      this.value = this.evaluate(prices, rows, 2 ** Math.min(0, exponent));
      if (this.value < Infinity || exponent >= 0) return this.value;
    }
  }

  /** Whether no packing that holds this open set reaches the target. */
  excludes(set: number, target: number): boolean {
    return this.value + Math.min(0, this.reducedCosts[set]) < target;
  }

  /** Whether no packing that lacks this open set reaches the target. */
  requires(set: number, target: number): boolean {
    return this.value - Math.max(0, this.reducedCosts[set]) < target;
  }

  /** The core: the sets that a packing which reaches the target can hold, and those marked in `kept`. */
  core(target: number, kept?: Uint8Array): Int32Array {
    const { setCount, weights } = this.sets;
    const core = new Int32Array(setCount);
    let count = 0;
    for (let set = 0; set < setCount; set++) {
      if (weights[set] > 0 && (kept?.[set] === 1 || !this.excludes(set, target))) core[count++] = set;
    }
    return core.subarray(0, count);
  }

  /** The bound from prices in multiples of a grain, or Infinity if a sum may have passed 2⁵³ grains. */
  private evaluate(prices: Float64Array, rows: NodeRows, grain: number): number {
    const { reducedCosts } = this;
    const { cuts = [], decisions } = rows;
    let paid = this.chargeRows(prices, rows, grain);
    computeReducedCosts(this.sets, this.prices, reducedCosts);
    for (let cut = 0; cut < cuts.length; cut++) {
      const price = rounded(prices[this.prices.length + cut], grain);
      const { sets, factors } = cuts[cut];
      if (price > 0) for (let at = 0; at < sets.length; at++) reducedCosts[sets[at]] -= price * factors[at];
    }
    let lost = 0;
    for (let set = 0; set < this.sets.setCount; set++) {
      const decision = decisions ? decisions[set] : OPEN;
      if (reducedCosts[set] > 0) paid += decision === BANNED ? 0 : reducedCosts[set];
      else if (decision === TAKEN) lost -= reducedCosts[set];
    }
    // A packing satisfies every row, so neither a set's price nor what is lost exceeds what was paid.
    return paid < 2 ** 53 * grain ? paid - lost : Infinity;
  }

  /** Keeps the prices of the elements, rounded to a grain, and returns the total of all rows' prices times limits. */
  private chargeRows(prices: Float64Array, { cuts = [], elements }: NodeRows, grain: number): number {
    let total = 0;
    for (let index = 0, count = (elements ?? this.prices).length; index < count; index++) {
      const element = elements ? elements[index] : index;
      total += this.prices[element] = rounded(prices[element], grain);
    }
    for (let cut = 0; cut < cuts.length; cut++)
      total += rounded(prices[this.prices.length + cut], grain) * cuts[cut].limit;
    return total;
  }
}

/** A grain of 0 leaves a positive price as it is. */
function rounded(price: number, grain: number): number {
  if (!(price > 0)) return 0;
  return grain === 0 ? price : Math.floor(price / grain + 0.5) * grain;
}

/** At least 1. */
export function heaviestWeight({ weights }: Pick<SetSystem, "weights">): number {
  let heaviest = 1;
  for (let set = 0; set < weights.length; set++) if (weights[set] > heaviest) heaviest = weights[set];
  return heaviest;
}

/** The prices of the listed elements. */
export function gather(prices: Float64Array, elements: Int32Array): Float64Array {
  const gathered = new Float64Array(elements.length);
  for (let index = 0; index < elements.length; index++) gathered[index] = prices[elements[index]];
  return gathered;
}
