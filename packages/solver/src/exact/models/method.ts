import { resume } from "../../budget/task.js";
import { FINISHED, programMethod } from "../../method/method.js";
import { neighbourhoodMethod } from "../../search/models/methods.js";
import type { Goal } from "./goal.js";
import { PartProver } from "./part-prover.js";
import { prove, type Watch } from "./prove.js";
import { PROGRAM_TREE } from "./tuning.js";

/** Branch and cut on the kernel of a model. `passEnded` says that it has solved a root, and `stepsNeeded` that it has a tree. */
export const programTree = programMethod("simplex-tree", ({ program, incumbent }) => {
  const goal: Goal = {
    target: () => incumbent.cutoff + 1,
    offer: (sets) => void incumbent.offer(sets),
    tighten: (bound) => incumbent.tighten(Math.max(bound, incumbent.cutoff)),
  };
  const watch: Watch = { roots: 0 };
  const task = prove(program, goal, watch);
  const iterations = (): number => watch.relaxation?.simplex.iterations ?? 0;
  return ({ effort, budget }) => {
    const before = { steps: budget.steps, iterations: iterations() };
    if (resume(task, budget.slice(effort)).done) {
      goal.tighten(-Infinity);
      return FINISHED;
    }
    if (watch.roots > 0) return { passEnded: true, stepsNeeded: watch.race?.stepsNeeded };
    if (before.iterations === 0) return {};
    const cost = (budget.steps - before.steps) / Math.max(1, iterations() - before.iterations);
    // It takes about one iteration for each row. A dear one means that the factors fill in, and later ones are dearer.
    const left = Math.max(program.elementCount / 4, program.elementCount - iterations());
    return { rootSteps: left * cost * (1 + cost / PROGRAM_TREE.sparseIteration) };
  };
});

export const neighbourhoods = neighbourhoodMethod("neighbourhoods", () => new PartProver());
