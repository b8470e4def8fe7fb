import type { SetSystem } from "@setpack/core";
import { buildSystem, transpose, type Budget } from "@setpack/core/internal";
import { buildConflictGraph, maximalCliques } from "@setpack/graph/internal";
import { passSteps } from "../budget/work-estimate.js";
import { unreduced, type Kernel } from "./kernel.js";
import { CLIQUES } from "./tuning.js";

/**
 * Puts the maximal cliques of the conflict graph in place of the elements. The packings stay the same, but the linear
 * relaxation gets tighter (Padberg, 1973), and so do the reductions. It leaves a system alone if its elements are
 * maximal already, or if the cliques are too many for the memory or the budget.
 */
export function growElements(system: SetSystem, budget: Budget): Kernel {
  const kernel = unreduced(system);
  const limit = budget.slice(CLIQUES.leastSteps + CLIQUES.passes * passSteps(system));
  if (!hasWeakElements(system, limit)) return kernel;
  const graph = buildConflictGraph(system, limit, CLIQUES.mostGraphBytes);
  const mostEntries = Math.min(CLIQUES.mostEntries, CLIQUES.mostGrowth * system.setElements.length);
  const cliques = graph && maximalCliques(graph, mostEntries, limit);
  if (!cliques) return kernel;
  const { setCount, weights } = system;
  const [setOffsets, setElements] = transpose(cliques.offsets, cliques.members, setCount);
  const grown = buildSystem({ elementCount: cliques.offsets.length - 1, weights, setOffsets, setElements });
  budget.spend(4 * passSteps(grown));
  return { ...kernel, system: grown, sets: new Int32Array(setCount).map((_, set) => set), simplified: true };
}

/** Whether, in an even sample of the elements, enough could take in a further set, and the sets have few rivals. */
function hasWeakElements(system: SetSystem, budget: Budget): boolean {
  const { elementCount, elementOffsets } = system;
  const sampler = new Sampler(system);
  const stride = Math.max(1, Math.floor(elementCount / CLIQUES.samples));
  let [sampled, weak] = [0, 0];
  for (let element = 0; element < elementCount; element += stride) {
    if (elementOffsets[element + 1] - elementOffsets[element] < 2) continue;
    sampled++;
    if (sampler.canGrow(element)) weak++;
    const isDense = sampler.visits > CLIQUES.mostVisitsPerSet * (sampler.sets + CLIQUES.samples);
    if (isDense) break;
  }
  const isSparse = sampler.visits <= CLIQUES.mostVisitsPerSet * sampler.sets;
  return !budget.spend(2 * sampler.visits) && isSparse && weak > CLIQUES.leastWeakShare * sampled;
}

class Sampler {
  /** The sets whose rivals it has listed, and the entries that this read. */
  sets = 0;
  visits = 0;
  /** For each set, the number of the last listing, if every listing for the present element has reached it. */
  private readonly marks: Int32Array;

  constructor(private readonly system: SetSystem) {
    this.marks = new Int32Array(system.setCount);
  }

  /** Whether some other set meets all the sets of an element. */
  canGrow(element: number): boolean {
    const { setOffsets, setElements, elementOffsets, elementSets } = this.system;
    const { marks } = this;
    const [first, last] = [elementOffsets[element], elementOffsets[element + 1]];
    let common = Infinity;
    for (let slot = first; slot < last && common > last - first; slot++) {
      const set = elementSets[slot];
      const mark = ++this.sets;
      common = 0;
      for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
        const [start, end] = [elementOffsets[setElements[at]], elementOffsets[setElements[at] + 1]];
        this.visits += end - start;
        for (let entry = start; entry < end; entry++) {
          const rival = elementSets[entry];
          if (marks[rival] === mark || (slot > first && marks[rival] !== mark - 1)) continue;
          marks[rival] = mark;
          common++;
        }
      }
    }
    return common > last - first;
  }
}
