import { simpleBound } from "./bounds.js";
import { elementFault } from "./elements.js";
import { InputError, quote } from "./errors.js";
import { IntList } from "./int-list.js";
import {
  constraintsOf,
  mergeRepeats,
  refuseConstraints,
  withConstraints,
  type Constraints,
} from "./models/constraints.js";
import { applyLimits, type Model, type ModelInstance, type ModelSet } from "./models/model.js";
import { buildSystem, elementsOf, type SetLists, type SetSystem } from "./set-system.js";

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
  if (isIterable(problem)) return packSets(Array.from(problem), false);
  if (isInstance(problem)) return problem;
  const sets = problem?.sets;
  if (isIterable(sets)) return applyLimits(packSets(Array.from(sets), true), problem);
  if (isInstance(sets)) return applyLimits(sets, problem);
  throw new InputError(`expected a list of sets or an instance, got ${quote(sets ?? problem)}`);
}

/** `createInstance` for what cannot honour limits. @param user - Its name, for the refusal. */
export function plainInstance<Id>(problem: Problem<Id>, user: string): Instance<Id> {
  const instance = instanceOf(problem);
  refuseConstraints(instance, user);
  return instance;
}

function isInstance<Id>(value: Instance<Id> | Model<Id>): value is Instance<Id> {
  return (value as Instance<Id> | undefined)?.setOffsets instanceof Int32Array;
}

/** @param isModel - Only a model has amounts. In a bare list, a field of that name is the caller's own. */
function packSets<Id>(sets: readonly ModelSet<Id>[], isModel: boolean): Instance<Id> {
  const ids = idsOf(sets);
  const weights = weightsOf(sets, ids);
  const numbers = new Map<Key, number>();
  const setOffsets = new Int32Array(sets.length + 1);
  const members = new IntList();
  sets.forEach(({ elements }, set) => {
    if (!isIterable(elements)) throw setError(ids[set], `elements must be a list, got ${quote(elements)}`);
    for (const element of elements) {
      let number = numbers.get(element);
      if (number === undefined) {
        const fault = elementFault(element);
        if (fault) throw setError(ids[set], fault);
        numbers.set(element, (number = numbers.size));
      }
      members.push(number);
    }
    setOffsets[set + 1] = members.length;
  });
  const labels = [...numbers.keys()];
  const lists = { elementCount: labels.length, weights, setOffsets, setElements: members.view() };
  const hasAmounts = isModel && sets.some(({ amounts }) => amounts !== undefined);
  const amounts = hasAmounts ? mergeRepeats(lists, amountsOf(sets, ids, lists)) : null;
  const instance = nameSystem(
    buildSystem(lists),
    (set) => ids[set],
    (element) => labels[element],
  );
  return amounts ? withConstraints(instance, { ...constraintsOf(instance), amounts }) : instance;
}

/** One for each entry of the lists. In a set without amounts, a repeated element still counts once. */
function amountsOf<Id>(
  sets: readonly ModelSet<Id>[],
  ids: readonly Id[],
  { elementCount, setOffsets, setElements }: SetLists,
): Float64Array {
  const all = new Float64Array(setElements.length);
  const lastSet = new Int32Array(elementCount).fill(-1);
  sets.forEach(({ amounts }, set) => {
    const [start, end] = [setOffsets[set], setOffsets[set + 1]];
    if (amounts === undefined) {
      for (let at = start; at < end; at++) {
        all[at] = lastSet[setElements[at]] === set ? 0 : 1;
        lastSet[setElements[at]] = set;
      }
      return;
    }
    if (!isIterable(amounts)) throw setError(ids[set], `amounts must be a list, got ${quote(amounts)}`);
    const list = Array.from(amounts);
    if (list.length !== end - start)
      throw setError(ids[set], `amounts has length ${list.length}, but elements has length ${end - start}`);
    for (const amount of list) {
      if (!(Number.isFinite(amount) && amount > 0))
        throw setError(ids[set], `an amount must be a finite number above 0, got ${quote(amount)}`);
    }
    all.set(list, start);
  });
  return all;
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function setError(id: unknown, reason: string): InputError {
  return new InputError(`set ${quote(id)}: ${reason}`);
}

function idsOf<Id>(sets: readonly WeightedSet<Id>[]): Id[] {
  const seen = sets.some((set) => set?.id !== undefined) ? new Set<Id>() : undefined;
  return sets.map((set, index) => {
    if (typeof set !== "object" || set === null) {
      throw setError(index + 1, `expected an object with elements, got ${quote(set)}`);
    }
    const id = set.id ?? ((index + 1) as Id);
    if (seen?.has(id)) throw setError(id, `the id is repeated at position ${index + 1}`);
    seen?.add(id);
    return id;
  });
}

function weightsOf<Id>(sets: readonly WeightedSet<Id>[], ids: readonly Id[]): Float64Array {
  const weights = new Float64Array(sets.length).fill(1);
  if (sets.every(({ weight }) => weight === undefined)) return weights;
  sets.forEach(({ weight }, set) => {
    if (weight === undefined) throw setError(ids[set], "it has no weight, while other sets have one");
    if (typeof weight !== "number")
      throw setError(ids[set], `the weight must be a number, got ${quote(weight)}`);
    weights[set] = weight;
  });
  return weights;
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
