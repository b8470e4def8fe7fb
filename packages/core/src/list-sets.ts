import { elementFault } from "./elements.js";
import { InputError, quote } from "./errors.js";
import type { Key, WeightedSet } from "./instance.js";
import { IntList } from "./int-list.js";
import type { SetLists } from "./set-system.js";

/** Sets as flat lists, in which a set may still repeat an element, and the names that go with their numbers. */
export interface ListedSets<Id> {
  readonly lists: SetLists;
  readonly ids: readonly Id[];
  readonly labels: readonly Key[];
}

/** Checks the ids, weights and elements of some sets, and numbers them. */
export function listSets<Id>(sets: readonly WeightedSet<Id>[]): ListedSets<Id> {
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
  return { lists, ids, labels };
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function setError(id: unknown, reason: string): InputError {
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
