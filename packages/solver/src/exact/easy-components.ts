import type { SetSystem } from "@setpack/core";
import { buildSystem, IntList, restrict, sizeOf, totalWeight, type Budget } from "@setpack/core/internal";
import { setComponents } from "../presolve/components.js";
import { solveAsAcyclic } from "./acyclic.js";
import { solveAsBipartite } from "./bipartite.js";
import { BranchAndBound } from "./branch-and-bound.js";
import { FEW_SETS, solveFewSets } from "./few-sets.js";
import { LARGEST_WEIGHT, solveAsMatching } from "./matching.js";
import { passSteps, stepsAhead } from "../budget/work-estimate.js";
import { unreduced, type Kernel } from "../presolve/kernel.js";
import { UndoStack } from "../presolve/undo.js";
import { Incumbent } from "../store/incumbent.js";
import { EASY_COMPONENTS } from "./tuning.js";

const EMPTY = {
  system: buildSystem({
    elementCount: 0,
    weights: new Float64Array(0),
    setOffsets: new Int32Array(1),
    setElements: new Int32Array(0),
  }),
  sets: new Int32Array(0),
};

/** Solves the components that are small, are matchings or are bipartite, and returns the kernel of the others. */
export function solveEasyComponents(system: SetSystem, budget: Budget): Kernel {
  const kernel = unreduced(system);
  if (system.setCount <= FEW_SETS) {
    const optimum = new Incumbent(system);
    solveFewSets(optimum, budget);
    return solvedKernel(system, optimum.sets);
  }
  if (stepsAhead(budget) < EASY_COMPONENTS.passesNeeded * passSteps(system)) return kernel;
  const { sets, offsets } = setComponents(system);
  budget.spend(passSteps(system));
  const renumbering = new Int32Array(system.elementCount);
  const undo = new UndoStack();
  const hard = new IntList();
  let offset = 0;
  for (let component = 0; component + 1 < offsets.length; component++) {
    const members = sets
      .subarray(offsets[component], offsets[component + 1])
      .filter((set) => system.weights[set] > 0);
    const optimum = budget.spend(100) ? null : solveComponent(system, members, renumbering, budget);
    if (optimum) offset += totalWeight(system, optimum);
    if (optimum) for (const set of optimum) undo.choose(set);
    else for (const set of members) hard.push(set);
  }
  if (hard.length === system.setCount) return kernel;
  const rest = restrict(system, hard.view().sort(), renumbering);
  budget.spend(3 * passSteps(rest.system));
  return { ...kernel, system: rest.system, sets: rest.sets, offset, undo: undo.entries.view() };
}

/** The empty kernel of a system that is acyclic or bipartite. Any other is left as it is, usually after a glance. */
export function solveSpecialCase(system: SetSystem, budget: Budget): Kernel {
  const optimum =
    solveAsAcyclic(system, budget.slice(EASY_COMPONENTS.acyclicPasses * passSteps(system))) ??
    solveAsBipartite(system, budget);
  return optimum ? solvedKernel(system, optimum) : unreduced(system);
}

function solvedKernel(system: SetSystem, optimum: Int32Array): Kernel {
  const undo = new UndoStack();
  for (const set of optimum) undo.choose(set);
  const offset = totalWeight(system, optimum);
  return {
    system: EMPTY.system,
    sets: EMPTY.sets,
    offset,
    undo: undo.entries.view(),
    wholeSetCount: system.setCount,
    simplified: true,
  };
}

function solveComponent(
  whole: SetSystem,
  members: Int32Array,
  renumbering: Int32Array,
  budget: Budget,
): Int32Array | null {
  if (members.length <= 1) return members;
  const isMatching = members.every((set) => sizeOf(whole, set) <= 2 && whole.weights[set] <= LARGEST_WEIGHT);
  const isLarge = members.length > EASY_COMPONENTS.mostSets;
  if (!isMatching && isLarge && !members.every((set) => hasPairsOnly(whole, set))) return null;
  const { system } = restrict(whole, members, renumbering);
  let optimum: Int32Array | null;
  if (isMatching) optimum = solveAsMatching(system, budget);
  else if (isLarge) optimum = solveAsBipartite(system, budget);
  else {
    const search = new BranchAndBound(system);
    optimum = search.run(budget.slice(EASY_COMPONENTS.stepsPerSet * members.length))
      ? search.incumbent.sets
      : null;
  }
  return optimum && optimum.map((set) => members[set]);
}

/** Whether each element of a set is in at most one other, as it is in a bipartite system. */
function hasPairsOnly({ setOffsets, setElements, elementOffsets }: SetSystem, set: number): boolean {
  for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
    if (elementOffsets[setElements[at] + 1] - elementOffsets[setElements[at]] > 2) return false;
  }
  return true;
}
