import { resume } from "../../budget/task.js";
import { FINISHED, programMethod } from "../../method/method.js";
import { searchMethod } from "../../search/models/methods.js";
import type { Goal } from "./goal.js";
import { Neighbourhoods } from "./neighbourhoods.js";
import { prove, type Watch } from "./prove.js";

/** Branch and cut on the kernel of a model. `passEnded` says that it has solved a root, and `stepsNeeded` that it has a tree. */
export const programTree = programMethod("simplex-tree", ({ program, incumbent }) => {
  const goal: Goal = {
    target: () => incumbent.cutoff + 1,
    offer: (sets) => void incumbent.offer(sets),
    tighten: (bound) => incumbent.tighten(Math.max(bound, incumbent.cutoff)),
  };
  const watch: Watch = { roots: 0 };
  const task = prove(program, goal, watch);
  return ({ effort, budget }) => {
    if (!resume(task, budget.slice(effort)).done)
      return { passEnded: watch.roots > 0, stepsNeeded: watch.race?.stepsNeeded };
    goal.tighten(-Infinity);
    return FINISHED;
  };
});

export const neighbourhoods = searchMethod("neighbourhoods", (random) => {
  const search = new Neighbourhoods(random);
  return (core, start, budget) => start && search.run(core, start, budget);
});
