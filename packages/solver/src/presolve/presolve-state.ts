import type { SetSystem } from "@setpack/core";
import { buildSystem, IntList } from "@setpack/core/internal";
import { WorkQueue } from "../program/work-queue.js";
import { UndoStack } from "./undo.js";

/**
 * What is left of a system while rules shrink it. The optimum of the system is always `offset` plus that of what
 * is left. Removed entries stay in the lists until a list is tidied.
 */
export class PresolveState {
  /** Zero for a set that is gone. */
  readonly weights: Float64Array;
  /** The number of sets of each element, and zero for one that is gone. */
  readonly degrees: Int32Array;
  readonly setStarts: Int32Array;
  readonly setEnds: Int32Array;
  readonly setElements: IntList;
  readonly elementStarts: Int32Array;
  readonly elementEnds: Int32Array;
  readonly elementSets: Int32Array;
  /** Where something has changed since the rules last looked. */
  readonly changedSets: WorkQueue;
  readonly changedElements: WorkQueue;
  readonly undo = new UndoStack();
  offset = 0;
  /** The number of sets and elements removed, and of the sets alone. */
  removed = 0;
  removedSets = 0;
  /** Entries read since the caller last reset this. */
  steps = 0;

  constructor(system: SetSystem) {
    this.weights = system.weights.slice();
    this.setStarts = system.setOffsets.slice(0, -1);
    this.setEnds = system.setOffsets.slice(1);
    this.setElements = new IntList(system.setElements.length);
    this.setElements.items.set(system.setElements);
    this.setElements.length = system.setElements.length;
    this.elementStarts = system.elementOffsets;
    this.elementEnds = system.elementOffsets.slice(1);
    this.elementSets = system.elementSets.slice();
    this.degrees = new Int32Array(system.elementCount);
    this.changedSets = new WorkQueue(system.setCount);
    this.changedElements = new WorkQueue(system.elementCount);
    for (let element = 0; element < system.elementCount; element++) {
      this.degrees[element] = this.elementEnds[element] - this.elementStarts[element];
    }
    for (let set = 0; set < system.setCount; set++) if (this.weights[set] === 0) this.removeSet(set);
  }

  /** Drops the removed elements from a set's list, and returns its size. */
  tidySet(set: number): number {
    const { items } = this.setElements;
    const start = this.setStarts[set];
    let write = start;
    for (let at = start, end = this.setEnds[set]; at < end; at++) {
      if (this.degrees[items[at]] > 0) items[write++] = items[at];
    }
    this.steps += 4 + 2 * (this.setEnds[set] - start);
    this.setEnds[set] = write;
    return write - start;
  }

  /** Drops the removed sets from an element's list, and returns its degree. */
  tidyElement(element: number): number {
    const { elementSets } = this;
    const start = this.elementStarts[element];
    const end = this.elementEnds[element];
    if (end - start === this.degrees[element]) return end - start;
    let write = start;
    for (let at = start; at < end; at++) {
      if (this.weights[elementSets[at]] > 0) elementSets[write++] = elementSets[at];
    }
    this.steps += 2 * (end - start);
    this.elementEnds[element] = write;
    return write - start;
  }

  removeSet(set: number): void {
    this.weights[set] = 0;
    this.removed++;
    this.removedSets++;
    this.tidySet(set);
    for (let at = this.setStarts[set]; at < this.setEnds[set]; at++)
      this.degrees[this.setElements.items[at]]--;
    this.touchElementsOf(set);
  }

  /** Removes an element that causes no conflict of its own. */
  removeElement(element: number): void {
    this.touchSetsOf(element);
    this.degrees[element] = 0;
    this.removed++;
  }

  /** Lowers a set's weight, and removes it if none is left. */
  lighten(set: number, amount: number): void {
    if (this.weights[set] <= amount) return this.removeSet(set);
    this.weights[set] -= amount;
    this.touchElementsOf(set);
  }

  /** Puts a set in the packing, and removes all that it meets. */
  take(set: number): void {
    this.offset += this.weights[set];
    this.undo.choose(set);
    this.removeSet(set);
    for (let at = this.setStarts[set]; at < this.setEnds[set]; at++) {
      const element = this.setElements.items[at];
      for (let member = this.elementStarts[element]; member < this.elementEnds[element]; member++) {
        if (this.weights[this.elementSets[member]] > 0) this.removeSet(this.elementSets[member]);
      }
    }
  }

  /** Gives the elements of one set to another that is disjoint from it, and removes the first. */
  merge(absorbed: number, kept: number): void {
    const { setElements, elementSets } = this;
    const start = setElements.length;
    for (const set of [kept, absorbed]) {
      this.tidySet(set);
      for (let at = this.setStarts[set]; at < this.setEnds[set]; at++)
        setElements.push(setElements.items[at]);
    }
    for (let at = this.setStarts[absorbed]; at < this.setEnds[absorbed]; at++) {
      const first = this.elementStarts[setElements.items[at]];
      const position = elementSets.indexOf(absorbed, first);
      elementSets[position] = kept;
      this.steps += position - first;
    }
    this.setStarts[kept] = start;
    this.setEnds[kept] = setElements.length;
    this.weights[absorbed] = 0;
    this.removedSets++;
    this.removed++;
    this.touchElementsOf(kept);
  }

  touchSetsOf(element: number): void {
    const start = this.elementStarts[element];
    const end = start + this.tidyElement(element);
    for (let at = start; at < end; at++) this.changedSets.push(this.elementSets[at]);
    this.steps += end - start;
  }

  /** What is left as a system of its own, and for each of its sets the number that it had. */
  compact(): { system: SetSystem; sets: Int32Array } {
    const sets = new IntList();
    for (let set = 0; set < this.weights.length; set++) if (this.weights[set] > 0) sets.push(set);
    const numbers = new Int32Array(this.degrees.length);
    let elementCount = 0;
    let total = 0;
    for (let element = 0; element < numbers.length; element++) {
      if (this.degrees[element] > 0) numbers[element] = elementCount++;
      total += this.degrees[element];
    }
    const weights = new Float64Array(sets.length);
    const setOffsets = new Int32Array(sets.length + 1);
    const setElements = new Int32Array(total);
    for (let index = 0, write = 0; index < sets.length; index++) {
      const set = sets.items[index];
      this.tidySet(set);
      for (let at = this.setStarts[set]; at < this.setEnds[set]; at++) {
        setElements[write++] = numbers[this.setElements.items[at]];
      }
      weights[index] = this.weights[set];
      setOffsets[index + 1] = write;
    }
    return { system: buildSystem({ elementCount, weights, setOffsets, setElements }), sets: sets.view() };
  }

  private touchElementsOf(set: number): void {
    for (let at = this.setStarts[set]; at < this.setEnds[set]; at++) {
      this.changedElements.push(this.setElements.items[at]);
    }
  }
}
