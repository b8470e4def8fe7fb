import type { SetSystem } from "@setpack/core";
import { IntList, Random } from "@setpack/core/internal";
import { looksNarrow } from "../../exact/frontier/order.js";
import { isScattered } from "../../presolve/renumber.js";
import { SHAPE } from "./tuning.js";

/** What decides whether linear programs can be of any use on a system. */
export interface Shape {
  /** Far more sets than elements, which calls for column generation. */
  readonly wide: boolean;
  /** Its neighbourhoods are close-knit, as in a circuit or a map: bases stay sparse, and local repairs make sense. */
  readonly local: boolean;
  /** It is local, or about as thin as a graph. Short cycles then mislead belief propagation, and chains do better. */
  readonly suitsChains: boolean;
  /** Sets that meet have numbers far apart, so a walk over it misses the processor's cache. */
  readonly scattered: boolean;
  /** It seems to stretch along one line, such as time. */
  readonly narrow: boolean;
  /** The relaxation of the whole can be solved in seconds. */
  readonly tractable: boolean;
  /** So small that branching may close a wide gap. */
  readonly small: boolean;
  /** So large that searches go on gaining for many seconds, and faster than HiGHS does. */
  readonly large: boolean;
}

/** Measures a system, in far less than one pass over it. */
export function shapeOf(system: SetSystem): Shape {
  const { setCount, elementCount, setElements } = system;
  const [wide, sparse, local] = [isWide(system), isSparse(system), isLocal(system)];
  const tractable =
    sparse &&
    (local ? setCount <= SHAPE.mostLocalSets : Math.min(setCount, elementCount) <= SHAPE.mostTangledRows);
  return {
    wide,
    local,
    suitsChains: local || setElements.length <= SHAPE.mostSetsPerEdge * elementCount,
    scattered: isScattered(system),
    narrow: sparse && !wide && looksNarrow(system),
    tractable,
    small: setElements.length <= SHAPE.mostSmallEntries && setCount <= SHAPE.mostSmallSets,
    large: setCount >= SHAPE.fewestLargeSets,
  };
}

/** See {@link Shape.local}. */
export function isLocal(system: SetSystem): boolean {
  const mayBe = isSparse(system) && !isWide(system) && system.elementCount > SHAPE.fewestLocalElements;
  return mayBe && localityOf(system) >= SHAPE.leastLocality;
}

/** See {@link Shape.wide}. */
export function isWide({ setCount, elementCount }: SetSystem): boolean {
  return setCount >= Math.max(SHAPE.fewestWideSets, SHAPE.wideSetsPerElement * elementCount);
}

function isSparse({ setCount, setElements }: SetSystem): boolean {
  return setElements.length <= SHAPE.largestMeanSize * setCount;
}

/** The part of the steps of a short breadth-first search that lead back to an element which it has seen. */
function localityOf({
  setCount,
  elementCount,
  setOffsets,
  setElements,
  elementOffsets,
  elementSets,
}: SetSystem): number {
  const random = new Random(1);
  const size = Math.min(SHAPE.largestProbe, SHAPE.probePart * elementCount);
  // For each set and element, the last probe that has seen it.
  const seenSets = new Uint8Array(setCount);
  const seenElements = new Uint8Array(elementCount);
  let steps = 0;
  let returns = 0;
  for (let probe = 1; probe <= SHAPE.localityProbes; probe++) {
    const queue = new IntList();
    queue.push(random.below(elementCount));
    seenElements[queue.items[0]] = probe;
    for (let next = 0; next < queue.length && queue.length < size; next++) {
      const from = queue.items[next];
      for (let slot = elementOffsets[from]; slot < elementOffsets[from + 1] && queue.length < size; slot++) {
        const set = elementSets[slot];
        if (seenSets[set] === probe) continue;
        seenSets[set] = probe;
        for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
          const element = setElements[at];
          if (element === from) continue;
          steps++;
          if (seenElements[element] === probe) returns++;
          else queue.push(element);
          seenElements[element] = probe;
        }
      }
    }
  }
  return steps > 0 ? returns / steps : 0;
}
