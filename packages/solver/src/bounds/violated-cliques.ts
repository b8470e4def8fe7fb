import type { SetSystem } from "@setpack/core";
import type { Task } from "../budget/task.js";
import { VIOLATED_CLIQUES } from "./tuning.js";

/** A solution of the linear relaxation, exact or smoothed. */
export interface FractionalPacking {
  readonly shares: Float64Array;
  readonly reducedCosts: Float64Array;
  /** The sets that are used in part, in the order in which cliques start from them. */
  readonly fractional: Iterable<number>;
}

/**
 * Finds sets that meet pairwise and whose shares sum to more than 1 (Padberg, 1973), and grows them greedily.
 *
 * @param tries - Each set starts cliques with this many of its neighbours.
 * @param cliques - Takes each as it is found, so that a search which is cut short keeps them.
 */
export function* findViolatedCliques(
  system: SetSystem,
  { shares, reducedCosts, fractional }: FractionalPacking,
  tries: number,
  cliques: number[][],
): Task {
  const conflicts = new Conflicts(system);
  const used = new Uint8Array(system.setCount);
  const isFractional = new Uint8Array(system.setCount);
  for (const set of fractional) isFractional[set] = 1;
  for (const seed of fractional) {
    if (used[seed]) continue;
    yield conflicts.steps;
    conflicts.steps = 0;
    const neighbours = conflicts.of(seed);
    const sharing = neighbours.filter((set) => isFractional[set]).sort((a, b) => shares[b] - shares[a]);
    let clique: number[] = [];
    let total = 1 + VIOLATED_CLIQUES.leastExcess;
    for (let first = 0; first < Math.min(sharing.length, tries); first++) {
      const grown = conflicts.grow([seed, sharing[first]], conflicts.meeting(sharing[first], sharing));
      const sum = grown.reduce((sofar, set) => sofar + shares[set], 0);
      if (sum > total) [clique, total] = [grown, sum];
    }
    if (clique.length === 0) continue;
    for (const set of clique) used[set] = 1;
    const rest = clique.reduce((sets, member) => conflicts.meeting(member, sets), neighbours);
    rest.sort((a, b) => reducedCosts[b] - reducedCosts[a]);
    cliques.push(conflicts.grow(clique, rest));
  }
}

/** Questions about the conflict graph, answered without building it. */
class Conflicts {
  steps = 0;
  private readonly setMarks: Int32Array;
  private readonly elementMarks: Int32Array;
  private mark = 0;

  constructor(private readonly system: SetSystem) {
    this.setMarks = new Int32Array(system.setCount);
    this.elementMarks = new Int32Array(system.elementCount);
  }

  /** The other sets that meet a set. */
  of(set: number): number[] {
    const { setOffsets, setElements, elementOffsets, elementSets } = this.system;
    const mark = (this.setMarks[set] = ++this.mark);
    const found: number[] = [];
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
      const element = setElements[at];
      this.steps += elementOffsets[element + 1] - elementOffsets[element];
      for (let slot = elementOffsets[element]; slot < elementOffsets[element + 1]; slot++) {
        if (this.setMarks[elementSets[slot]] !== mark) found.push(elementSets[slot]);
        this.setMarks[elementSets[slot]] = mark;
      }
    }
    return found;
  }

  /** The candidates, other than a set itself, that meet it. */
  meeting(set: number, candidates: readonly number[]): number[] {
    const { setOffsets, setElements } = this.system;
    const mark = ++this.mark;
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) this.elementMarks[setElements[at]] = mark;
    return candidates.filter((other) => {
      const end = setOffsets[other + 1];
      let at = setOffsets[other];
      while (at < end && this.elementMarks[setElements[at]] !== mark) at++;
      this.steps += at - setOffsets[other] + 4;
      return at < end && other !== set;
    });
  }

  /** Extends a clique in place from candidates that meet all its members, earliest first. */
  grow(clique: number[], candidates: readonly number[]): number[] {
    for (let left = candidates; left.length > 0; left = this.meeting(left[0], left)) clique.push(left[0]);
    return clique;
  }
}
