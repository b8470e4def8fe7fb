import { quote } from "../errors.js";
import { isIterable, setError, type ListedSets } from "../list-sets.js";
import type { ModelSet } from "./model.js";

/** One for each entry of the lists. In a set without amounts, a repeated element still counts once. */
export function amountsOf<Id>(
  sets: readonly ModelSet<Id>[],
  { ids, lists: { elementCount, setOffsets, setElements } }: ListedSets<Id>,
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
