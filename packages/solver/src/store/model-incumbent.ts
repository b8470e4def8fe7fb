import type { SetSystem } from "@setpack/core";
import { isConstrained, isSolution, type ConstrainedSystem } from "@setpack/core/internal";
import { isProgram, keepsRows, leastWeight, type Program } from "../program/program.js";
import { Incumbent, type IncumbentOptions } from "./incumbent.js";

/** The incumbent that suits a system. */
export function createIncumbent(system: SetSystem, options?: IncumbentOptions): Incumbent {
  return isProgram(system) || isConstrained(system)
    ? new ModelIncumbent(system, options)
    : new Incumbent(system, options);
}

/**
 * The best solution and the lowest bound of a model whose weights are maximised. Its weight is -Infinity until it has a
 * solution, and so is its bound once it is proved that there is none.
 */
export class ModelIncumbent extends Incumbent {
  /** No choice of sets weighs less. */
  private readonly floor: number;

  constructor(
    override readonly system: Program | ConstrainedSystem,
    options?: IncumbentOptions,
  ) {
    super(system, options);
    this.weight = -Infinity;
    this.floor = isProgram(system) ? leastWeight(system) : -Infinity;
    this.cutoff = this.floor - 1;
  }

  get feasible(): boolean {
    return this.weight > -Infinity;
  }

  /** Whether some distinct sets are a solution. */
  keeps(sets: Int32Array): boolean {
    const { system } = this;
    if (!isProgram(system)) return isSolution(system, sets);
    return keepsRows(system, sets) && (!system.exact || isSolution(system.exact, sets));
  }

  override tighten(bound: number): void {
    super.tighten(bound < this.floor ? -Infinity : bound);
  }

  /** Sets that keep rounded rows, but not the exact ones, are nobody's fault, and are just passed over. */
  protected override checked(given: Int32Array): Int32Array | null {
    const { system } = this;
    const sets = given.slice().sort();
    if (sets.some((set, index) => !(set > (sets[index - 1] ?? -1) && set < system.setCount)))
      throw new Error("it gave a set twice, or one that does not exist");
    if (this.keeps(sets)) return sets;
    if (isProgram(system) && system.exact && keepsRows(system, sets)) return null;
    throw new Error("its sets break a limit");
  }
}
