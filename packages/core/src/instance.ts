import { simpleBound } from "./bounds.js";
import { InputError, quote } from "./errors.js";
import { isIterable, listSets, setError, type ListedSets } from "./list-sets.js";
import { amountsOf } from "./models/amounts.js";
import {
  constraintsOf,
  mergeRepeats,
  refuseConstraints,
  withConstraints,
  type Constraints,
} from "./models/constraints.js";
import { applyLimits, type Model, type ModelInstance, type ModelSet } from "./models/model.js";
import { buildSystem, elementsOf, type SetSystem } from "./set-system.js";

/** What names a set or an element. Two names are the same if a `Map` takes them for the same key. */
export type Key = string | number;

/** A set as the caller writes it. */
export interface WeightedSet<Id = Key> {
  /** Its name in results. A set without one is named by its position, counted from 1. */
  readonly id?: Id;
  /** Any finite number. Give it on every set, or on none for weights of 1. */
  readonly weight?: number;
  /** What it uses up, as strings or numbers. A repeated element counts once. */
  readonly elements: Iterable<Key>;
}

/** An immutable problem, ready to be solved any number of times. */
export interface Instance<Id = Key> extends SetSystem {
  /** The caller's id for a set. */
  readonly idOf: (set: number) => Id;
  /** The caller's name for an element. */
  readonly labelOf: (element: number) => Key;
  /** Its limits, amounts and sense, unless it is a plain packing. */
  readonly constraints?: Constraints;
}

/** What every algorithm accepts: plain sets, or an instance built from them. */
export type Problem<Id = Key> = Iterable<WeightedSet<Id>> | Instance<Id>;

/**
 * Checks a model and packs it into typed arrays.
 *
 * @throws {@link InputError} for a bad set, for amounts that are not one positive number for each element, and for a
 * limit that is negative, crossed, not a number or on an element that no set uses.
 * @example
 * ```ts
 * import { createInstance } from "@setpack/core";
 *
 * const sets = [{ id: "ada", weight: 9, elements: ["tea"], amounts: [2] }];
 * createInstance({ sets, each: { max: 5 } }).constraints?.max[0]; // 5
 * ```
 */
export function createInstance<Id = number>(model: Model<Id> | ModelInstance<Id>): ModelInstance<Id>;
/**
 * Checks plain sets and packs them into typed arrays. An instance is returned as it is.
 *
 * @throws {@link InputError} naming the set, for a weight that is missing or not finite, a repeated id, or an
 * element that JavaScript compares by identity, such as an array or an object.
 * @example
 * ```ts
 * import { createInstance } from "@setpack/core";
 *
 * const instance = createInstance([{ id: "ada", weight: 9, elements: ["mon", "tue"] }]);
 * instance.k; // 2
 * ```
 */
export function createInstance<Id = number>(problem: Problem<Id>): Instance<Id>;
export function createInstance<Id>(problem: Problem<Id> | Model<Id>): Instance<Id> {
  return instanceOf(problem);
}

/** `createInstance` for callers that take either kind. */
export function instanceOf<Id>(problem: Problem<Id> | Model<Id>): Instance<Id> {
  if (isIterable(problem)) return pack(listSets(Array.from(problem)));
  if (isInstance(problem)) return problem;
  const sets = problem?.sets;
  if (isIterable(sets)) return applyLimits(packWithAmounts(Array.from(sets)), problem);
  if (isInstance(sets)) return applyLimits(sets, problem);
  throw new InputError(`expected a list of sets or an instance, got ${quote(sets ?? problem)}`);
}

/** `createInstance` for what cannot honour limits, and so need not bundle the code for them. @param user - Its name, for the refusal. */
export function plainInstance<Id>(problem: Problem<Id>, user: string): Instance<Id> {
  if (isIterable(problem)) return pack(listSets(Array.from(problem)));
  if (!isInstance(problem)) {
    const hint = (problem as Partial<Model> | undefined)?.sets
      ? `: ${user} is for plain packings only, and takes no model`
      : "";
    throw new InputError(`expected a list of sets or an instance, got ${quote(problem)}${hint}`);
  }
  refuseConstraints(problem, user);
  return problem;
}

function isInstance<Id>(value: Instance<Id> | Model<Id>): value is Instance<Id> {
  return (value as Instance<Id> | undefined)?.setOffsets instanceof Int32Array;
}

function pack<Id>({ lists, ids, labels }: ListedSets<Id>): Instance<Id> {
  return nameSystem(
    buildSystem(lists),
    (set) => ids[set],
    (element) => labels[element],
  );
}

/** Only a model has amounts. In a bare list, a field of that name is the caller's own. */
function packWithAmounts<Id>(sets: readonly ModelSet<Id>[]): Instance<Id> {
  const listed = listSets(sets);
  if (sets.every(({ amounts }) => amounts === undefined)) return pack(listed);
  const amounts = mergeRepeats(listed.lists, amountsOf(sets, listed));
  const instance = pack(listed);
  return withConstraints(instance, { ...constraintsOf(instance), amounts });
}

/** Makes an instance of a system, after checking its weights. The caller vouches that the ids are distinct. */
export function nameSystem<Id>(
  system: SetSystem,
  idOf: (set: number) => Id,
  labelOf: (element: number) => Key,
): Instance<Id> {
  const { weights } = system;
  let total = 0;
  for (let set = 0; set < weights.length; set++) {
    if (!Number.isFinite(weights[set]))
      throw setError(idOf(set), `the weight must be finite, got ${weights[set]}`);
    if (weights[set] > 0) total += weights[set];
  }
  if (total > Number.MAX_VALUE / 2 && simpleBound(system) === Infinity) {
    throw new InputError(
      "the weights are too large: a packing could weigh more than 1.79e308, so scale them down",
    );
  }
  return Object.freeze({ ...system, idOf, labelOf });
}

/**
 * The sets of an instance as plain objects, in input order.
 *
 * @throws {@link InputError} for an instance with limits, which a list of sets cannot hold.
 */
export function toSets<Id>(instance: Instance<Id>): { id: Id; weight: number; elements: Key[] }[] {
  refuseConstraints(instance, "toSets");
  return Array.from(instance.weights, (weight, set) => ({
    id: instance.idOf(set),
    weight,
    elements: Array.from(elementsOf(instance, set), (element) => instance.labelOf(element)),
  }));
}
