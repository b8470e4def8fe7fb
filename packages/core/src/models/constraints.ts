import { decimalSum } from "../decimal.js";
import { InputError } from "../errors.js";
import type { Instance } from "../instance.js";
import type { SetLists, SetSystem } from "../set-system.js";

/** Whether the total weight is a value, to be made large, or a cost, to be made small. */
export type Sense = "max" | "min";

/** What sets a model apart from a plain packing, as plain data. Never write to the arrays. */
export interface Constraints {
  /** Whether the total weight is a value or a cost. */
  readonly sense: Sense;
  /** For each element, the least that the chosen sets must use of it. */
  readonly min: Float64Array;
  /** For each element, the most that they may use, or Infinity. */
  readonly max: Float64Array;
  /** How much a set uses of each of its elements, in the order of `setElements`. Null if that is always 1. */
  readonly amounts: Float64Array | null;
  /** The fewest sets that may be chosen. */
  readonly minSets: number;
  /** The most sets that may be chosen, or Infinity. */
  readonly maxSets: number;
}

/** A system with limits. */
export interface ConstrainedSystem extends SetSystem {
  readonly constraints: Constraints;
}

export function isConstrained<System extends SetSystem>(
  system: System,
): system is System & ConstrainedSystem {
  return (system as Partial<ConstrainedSystem>).constraints !== undefined;
}

/** The limits of an instance, which for a plain packing are spelled out. */
export function constraintsOf({ constraints, elementCount }: Instance<unknown>): Constraints {
  if (constraints) return constraints;
  const [min, max] = [new Float64Array(elementCount), new Float64Array(elementCount).fill(1)];
  return { sense: "max", min, max, amounts: null, minSets: 0, maxSets: Infinity };
}

/** An instance with other limits, which the caller has checked. Those of a plain packing give a plain instance. */
export function withConstraints<Id>(instance: Instance<Id>, given: Constraints): Instance<Id> {
  const amounts = given.amounts?.some((amount) => amount !== 1) ? given.amounts : null;
  const constraints = Object.freeze({ ...given, amounts });
  if (!departureOf(constraints)) {
    const plain = { ...instance };
    delete plain.constraints;
    return Object.freeze(plain);
  }
  if (instance.weights.reduce((total, weight) => total + Math.abs(weight), 0) > Number.MAX_VALUE / 2)
    throw new InputError("the weights are too large: together they pass 8.9e307, so scale them down");
  return Object.freeze({ ...instance, constraints });
}

/** The first way in which some limits differ from a plain packing's, in words, or null. */
function departureOf({ sense, min, max, amounts, minSets, maxSets }: Constraints): string | null {
  if (min.some((least) => least !== 0)) return "elements that must be used";
  if (max.some((most) => most !== 1)) return "capacities";
  if (amounts) return "amounts";
  if (minSets > 0 || maxSets < Infinity) return "a limit on the number of sets";
  return sense === "min" ? "costs to minimise" : null;
}

/** Throws for an instance with limits. @param user - What cannot honour them, as the subject of a sentence. */
export function refuseConstraints({ constraints }: Instance<unknown>, user: string): void {
  if (constraints)
    throw new InputError(
      `${user} is for plain packings only, and this model has ${departureOf(constraints)}`,
    );
}

/**
 * Adds up the amounts of an element that a set repeats, in place, so that `buildSystem` finds no repeat to drop.
 * Returns the amounts that are left.
 */
export function mergeRepeats(
  { elementCount, weights, setOffsets, setElements }: SetLists,
  amounts: Float64Array,
): Float64Array {
  const places = new Int32Array(elementCount).fill(-1);
  let write = 0;
  for (let set = 0, read = 0; set < weights.length; set++) {
    const start = write;
    for (const end = setOffsets[set + 1]; read < end; read++) {
      const element = setElements[read];
      const place = places[element];
      if (place >= start)
        amounts[place] = Math.min(Number.MAX_VALUE, decimalSum(amounts[place], amounts[read]));
      else {
        places[element] = write;
        setElements[write] = element;
        amounts[write++] = amounts[read];
      }
    }
    setOffsets[set + 1] = write;
  }
  return amounts.subarray(0, write);
}
