import { quote } from "../errors.js";
import type { Instance, Key } from "../instance.js";
import type { Verdict, Violation } from "../verify.js";
import type { ConstrainedSystem } from "./constraints.js";
import { misusesOf } from "./usage.js";

/** A limit that some sets break. */
export interface LimitViolation {
  /** Whether they use too much of something, or too little. */
  readonly kind: "excess" | "shortfall";
  /** The element, or null for the number of sets. */
  readonly element: Key | null;
  /** The fault in words, safe to print. */
  readonly message: string;
}

/** What `verify` found for a model. */
export interface ModelVerdict extends Omit<Verdict, "violations"> {
  /** The faults of single ids, in the order of the list, and then the limits that the other sets break. */
  readonly violations: (Violation | LimitViolation)[];
}

/** The limits that some distinct sets break. */
export function limitViolations(
  instance: Instance<unknown> & ConstrainedSystem,
  sets: Int32Array,
): LimitViolation[] {
  const { min, max, minSets, maxSets } = instance.constraints;
  const violations = misusesOf(instance, sets).map(({ element, used, isExcess }): LimitViolation => {
    const label = instance.labelOf(element);
    const limit = isExcess ? `its max is ${max[element]}` : `its min is ${min[element]}`;
    const message = `the sets use ${used} of the element ${quote(label)}, and ${limit}`;
    return { kind: isExcess ? "excess" : "shortfall", element: label, message };
  });
  const chosen = `${sets.length} ${sets.length === 1 ? "set is" : "sets are"} chosen`;
  if (sets.length > maxSets)
    violations.push({
      kind: "excess",
      element: null,
      message: `${chosen}, and the most allowed is ${maxSets}`,
    });
  if (sets.length < minSets)
    violations.push({
      kind: "shortfall",
      element: null,
      message: `${chosen}, and the fewest allowed is ${minSets}`,
    });
  return violations;
}
