import type { Limits, Problem, SetSystem } from "@setpack/core";
import { Budget, checkNumber, plainInstance } from "@setpack/core/internal";
import type { Adjacency } from "./adjacency.js";

/** Room for 33 million conflicts, which a browser tab can still spare. */
const DEFAULT_MAX_BYTES = 2 ** 28;
/** Offsets are 32-bit integers. */
const MOST_ENTRIES = 2 ** 31 - 1;

/** When to give up on a conflict graph. */
export interface ConflictGraphOptions extends Limits {
  /** The most that the graph may take: 8 bytes for each conflict and 4 for each set. The default is 256 MiB. */
  readonly maxBytes?: number;
}

/**
 * The graph with a vertex for each set, in input order, and one edge between any two sets that share an element.
 *
 * @returns null if the graph would take more than `maxBytes`, or if a limit ends the work first.
 * @example
 * ```ts
 * import { conflictGraph } from "@setpack/graph";
 *
 * const sets = [{ elements: ["a", "b"] }, { elements: ["b"] }, { elements: ["c"] }];
 * [...conflictGraph(sets)!.neighbors]; // [1, 0]
 * conflictGraph(sets, { maxBytes: 16 }); // null
 * ```
 */
export function conflictGraph<Id>(
  problem: Problem<Id>,
  options: ConflictGraphOptions = {},
): Adjacency | null {
  const { maxBytes = DEFAULT_MAX_BYTES } = options;
  checkNumber("maxBytes", maxBytes, { min: 0 });
  return buildConflictGraph(plainInstance(problem, "a conflict graph"), new Budget(options), maxBytes);
}

/** The conflict graph of a system, or null if it needs more than `maxBytes` or the budget ends. */
export function buildConflictGraph(
  system: SetSystem,
  budget: Budget,
  maxBytes: number = DEFAULT_MAX_BYTES,
): Adjacency | null {
  const { setCount } = system;
  const room = Math.min(MOST_ENTRIES, Math.floor(maxBytes / 4) - (setCount + 1));
  const { least, most, visits } = estimate(system);
  if (budget.spend(system.setElements.length) || least > room) return null;

  const words = (setCount + 31) >>> 5;
  const lister = visits > 2 * setCount * words ? new BitLister(system) : new MarkLister(system);
  const offsets = new Int32Array(setCount + 1);
  // Pages that are never written cost nothing, so one generous array saves a counting pass.
  const neighbors = new Int32Array(Math.min(most, room + setCount));
  for (let set = 0; set < setCount; set++) {
    const end = lister.list(set, neighbors, offsets[set]);
    if (budget.spend(lister.steps) || end > room) return null;
    offsets[set + 1] = end;
  }
  return { offsets, neighbors: neighbors.subarray(0, offsets[setCount]) };
}

/** Bounds on the sum of the degrees, and the entries that a plain walk over all elements would visit. */
function estimate(system: SetSystem): { least: number; most: number; visits: number } {
  const { setCount, setOffsets, setElements, elementOffsets } = system;
  let least = 0;
  let most = 0;
  let visits = 0;
  for (let set = 0; set < setCount; set++) {
    let largest = 0;
    let sum = 0;
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
      const others = elementOffsets[setElements[at] + 1] - elementOffsets[setElements[at]] - 1;
      largest = Math.max(largest, others);
      sum += others;
    }
    least += largest;
    most += Math.min(sum, setCount - 1);
    visits += sum;
  }
  return { least, most, visits };
}

interface NeighborLister {
  /** What the last list cost. */
  readonly steps: number;
  /** Writes the neighbours of a set from position `write` on, and returns where they end. */
  list(set: number, neighbors: Int32Array, write: number): number;
}

/** For sparse systems: walks the sets of each element. */
class MarkLister implements NeighborLister {
  steps = 0;
  private readonly system: SetSystem;
  private readonly lastSeenBy: Int32Array;

  constructor(system: SetSystem) {
    this.system = system;
    this.lastSeenBy = new Int32Array(system.setCount).fill(-1);
  }

  list(set: number, neighbors: Int32Array, write: number): number {
    const { setOffsets, setElements, elementOffsets, elementSets } = this.system;
    const { lastSeenBy } = this;
    let steps = 1;
    lastSeenBy[set] = set;
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
      const first = elementOffsets[setElements[at]];
      const last = elementOffsets[setElements[at] + 1];
      steps += last - first;
      for (let entry = first; entry < last; entry++) {
        const other = elementSets[entry];
        if (lastSeenBy[other] === set) continue;
        lastSeenBy[other] = set;
        neighbors[write++] = other;
      }
    }
    this.steps = steps;
    return write;
  }
}

/** For dense systems: unites a row of bits for each element whose list is longer than a row. */
class BitLister implements NeighborLister {
  steps = 0;
  private readonly system: SetSystem;
  private readonly union: Int32Array;
  /** Where each element's row starts, or -1 if it has none. */
  private readonly rowStarts: Int32Array;
  private readonly rows: Int32Array;

  constructor(system: SetSystem) {
    const { setCount, elementCount, elementOffsets } = system;
    const words = (setCount + 31) >>> 5;
    this.system = system;
    this.union = new Int32Array(words);
    this.rowStarts = new Int32Array(elementCount).fill(-1);
    let size = 0;
    for (let element = 0; element < elementCount; element++) {
      if (elementOffsets[element + 1] - elementOffsets[element] < words) continue;
      this.rowStarts[element] = size;
      size += words;
    }
    this.rows = new Int32Array(size);
    this.rowStarts.forEach((start, element) => {
      if (start >= 0) this.setBits(element, this.rows, start);
    });
  }

  list(set: number, neighbors: Int32Array, write: number): number {
    const { setOffsets, setElements } = this.system;
    const { union, rows, rowStarts } = this;
    const words = union.length;
    const first = write;
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
      const start = rowStarts[setElements[at]];
      if (start < 0) this.setBits(setElements[at], union, 0);
      else for (let word = 0; word < words; word++) union[word] |= rows[start + word];
    }
    union[set >>> 5] &= ~(1 << set);
    for (let word = 0; word < words; word++) {
      for (let bits = union[word]; bits !== 0; bits &= bits - 1) {
        neighbors[write++] = 32 * word + 31 - Math.clz32(bits & -bits);
      }
      union[word] = 0;
    }
    this.steps = words * (setOffsets[set + 1] - setOffsets[set] + 1) + write - first;
    return write;
  }

  private setBits(element: number, row: Int32Array, start: number): void {
    const { elementOffsets, elementSets } = this.system;
    for (let at = elementOffsets[element], end = elementOffsets[element + 1]; at < end; at++) {
      row[start + (elementSets[at] >>> 5)] |= 1 << elementSets[at];
    }
  }
}
