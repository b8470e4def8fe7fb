import type { SetSystem } from "@setpack/core";
import { checkPacking, roundUp, totalWeight } from "@setpack/core/internal";

/** What has improved. */
export type Change = "packing" | "bound";

export interface IncumbentOptions {
  /** False for weights that are not all integers, whose bounds must not be rounded down. */
  readonly integerWeights?: boolean;
  /** A relative gap that is not worth closing. */
  readonly tolerance?: number;
  /** Hears of each change, and must deal with a bound below the weight. Without it, such a bound throws. */
  readonly onChange?: (change: Change) => void;
}

const NO_SETS = new Int32Array(0);

/** The heaviest packing and the lowest bound that are known for one system. It accepts no packing unchecked. */
export class Incumbent {
  /** Ascending. Never changed in place. */
  sets: Int32Array = NO_SETS;
  weight = 0;
  bound = Infinity;
  /** How many sets the first packing of this weight had. Unlike `sets`, it is the same on every thread. */
  size = 0;
  /** Exact searches look only for packings heavier than this: the weight, or more if a caller has raised it. */
  cutoff = 0;

  constructor(
    readonly system: SetSystem,
    readonly options: IncumbentOptions = {},
  ) {}

  get solved(): boolean {
    return this.bound === this.weight;
  }

  /**
   * Keeps a copy of a packing if it is heavier, without its sets of no weight, and tells whether it was.
   *
   * @throws If it would be kept, but is no packing.
   */
  offer(sets: Int32Array): boolean {
    const weight = totalWeight(this.system, sets);
    return !(weight <= this.weight) && this.accept(sets, weight);
  }

  /** Offers the packing of an incumbent whose system differs only in its weights, and so needs no second check. */
  takeOver({ sets, weight: given }: Incumbent): void {
    const weight = totalWeight(this.system, sets);
    if (given > -Infinity && weight > this.weight) this.keep(sets.slice(), weight);
  }

  /** As `offer`, but it also moves to a packing of equal weight, so that searches can cross a plateau. */
  drift(sets: Int32Array): boolean {
    const weight = totalWeight(this.system, sets);
    return !(weight < this.weight) && this.accept(sets, weight);
  }

  /** Takes a bound if it is lower. It need not be an integer. */
  tighten(bound: number): void {
    const rounded = this.options.integerWeights === false ? bound : Math.floor(bound);
    if (!(rounded < this.bound)) return;
    this.bound = rounded;
    this.changed("bound");
  }

  /** An ascending copy to keep, or null to pass the sets over. @throws If they are no packing. */
  protected checked(given: Int32Array): Int32Array | null {
    const sets = tidied(this.system, given);
    checkPacking(this.system, sets);
    return sets;
  }

  private accept(given: Int32Array, weight: number): boolean {
    const sets = this.checked(given);
    return (
      sets !== null && this.keep(sets, sets.length === given.length ? weight : totalWeight(this.system, sets))
    );
  }

  private keep(sets: Int32Array, weight: number): boolean {
    this.sets = sets;
    if (weight <= this.weight) return false;
    this.weight = weight;
    this.size = sets.length;
    this.cutoff = Math.max(this.cutoff, weight);
    this.changed("packing");
    return true;
  }

  private changed(change: Change): void {
    if (this.options.onChange) this.options.onChange(change);
    else if (this.bound < this.weight)
      throw new Error(`the bound ${this.bound} is below the weight ${this.weight}`);
  }
}

/** An ascending copy without the sets of no weight. Numbers that name no set are left in, for the check to find. */
function tidied({ weights }: SetSystem, given: Int32Array): Int32Array {
  const sets = new Int32Array(given.length);
  let count = 0;
  let ascending = true;
  for (let index = 0; index < given.length; index++) {
    const set = given[index];
    if (weights[set] <= 0) continue;
    if (count > 0 && set < sets[count - 1]) ascending = false;
    sets[count++] = set;
  }
  const kept = count === sets.length ? sets : sets.subarray(0, count);
  return ascending ? kept : kept.sort();
}

/** Its sets, unless it has no solution. */
export function solutionOf({ sets, weight }: Incumbent): Int32Array | undefined {
  return weight > -Infinity ? sets : undefined;
}

/** The quickest true bound. An instance vouches that no packing overflows. */
export function totalOfAll({ weights }: SetSystem): number {
  let total = 0;
  for (let set = 0; set < weights.length; set++) total += Math.max(0, weights[set]);
  return Math.min(Number.MAX_VALUE, roundUp(total, weights.length));
}
