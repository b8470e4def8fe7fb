// The stages of a run on a model with limits.
import type { ConstrainedSystem } from "@setpack/core/internal";
import { modelCertificate } from "../bounds/models/methods.js";
import { resume } from "../budget/task.js";
import { passSteps } from "../budget/work-estimate.js";
import { FINISHED, programMethod, type Method } from "../method/method.js";
import { asPacking } from "../presolve/models/as-packing.js";
import { integerProgram } from "../presolve/models/integer-program.js";
import { reduceProgram } from "../presolve/models/reduce.js";
import { isProgram, keepsRows } from "../program/program.js";
import { fillGreedily } from "../search/greedy.js";
import { programGreedy } from "../search/models/greedy.js";
import { STAGES } from "./policies/tuning.js";
import { shareIfRoom, SHRINKING, type Stage, type Stages } from "./stages.js";

const scaling: Method = {
  name: "integer-rows",
  onInstance: true,
  start:
    ({ incumbent, record }) =>
    ({ budget }) => {
      record({ kind: "program", ...integerProgram(incumbent.system as ConstrainedSystem, incumbent) });
      budget.spend(4 * passSteps(incumbent.system));
      return FINISHED;
    },
};

const reductions = programMethod("reductions-with-limits", ({ program, incumbent, record }) => {
  const task = reduceProgram(program);
  return ({ budget }) => {
    const { done, value: kernel } = resume(task, budget);
    if (done && !kernel) incumbent.tighten(-Infinity);
    if (!done || !kernel?.sets) return { finished: done };
    const chosen = new Set(incumbent.sets);
    const carried = Int32Array.from(kernel.sets.keys()).filter((set) =>
      chosen.has((kernel.sets as Int32Array)[set]),
    );
    record({ kind: "kernel", kernel, sets: keepsRows(kernel.system, carried) ? carried : undefined });
    return FINISHED;
  };
});

const packing = programMethod("as-packing", ({ program, record }) => () => {
  const staysPartition = program.elementCount < STAGES.fewestRowsForFallbacks && program.lower.includes(1);
  const kernel = !staysPartition && asPacking(program);
  if (kernel) record({ kind: "kernel", kernel, sets: fillGreedily(kernel.system) });
  return FINISHED;
});

/** @param closest - The method that looks for the best attempt, once it is proved that there is no solution. */
export function modelStages(withCertificate: boolean, closest: Method): Stages {
  const whole: Stage["allot"] = (budget) => budget;
  const ifPacking = (stage: Stage): Stage => ({
    ...stage,
    allot: (budget, store) =>
      store.presolved && !isProgram(store.presolved.kernel.system) ? stage.allot(budget, store) : null,
  });
  const certificate: Stage = {
    method: modelCertificate,
    outlasts: "answer",
    allot(budget, { original }) {
      const { share, passes, steps } = STAGES.certificate;
      return budget.share(share, passes * passSteps(original.system) + steps);
    },
  };
  return {
    opening: [],
    presolve: [
      { method: scaling, outlasts: "budget", allot: whole },
      { method: programGreedy, outlasts: "budget", allot: whole },
      { method: reductions, allot: shareIfRoom(STAGES.modelReductions) },
      { method: packing, allot: whole },
      ...SHRINKING.map(ifPacking),
    ],
    closing: [
      ...(withCertificate ? [certificate] : []),
      {
        method: closest,
        outlasts: "answer",
        isDue: ({ original }) => original.bound === -Infinity,
        allot: (budget, { original }) =>
          budget.share(
            STAGES.closest.share,
            STAGES.closest.passes * passSteps(original.system) + STAGES.closest.steps,
          ),
      },
    ],
  };
}
