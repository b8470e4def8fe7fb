// The methods that run once and in order, before the others share what is left of the budget.
import type { SetSystem } from "@setpack/core";
import { simpleBound, type Budget } from "@setpack/core/internal";
import { certificate } from "../bounds/methods.js";
import { passSteps, stepsAhead } from "../budget/work-estimate.js";
import { solveEasyComponents, solveSpecialCase } from "../exact/easy-components.js";
import { FEW_SETS } from "../exact/few-sets.js";
import { FINISHED, type Method } from "../method/method.js";
import { growElements } from "../presolve/cliques.js";
import { project, unreduced, type Kernel } from "../presolve/kernel.js";
import { reduce } from "../presolve/reduce.js";
import { isScattered, renumber } from "../presolve/renumber.js";
import { integerWeights } from "../presolve/scaling.js";
import { fillGreedily, greedy } from "../search/greedy.js";
import type { SolutionStore } from "../store/solution-store.js";
import { isLocal, isWide } from "./policies/shape.js";
import { STAGES } from "./policies/tuning.js";

/** A method that runs once. */
export interface Stage {
  readonly method: Method;
  /** What it runs in spite of: a budget that has ended, or an answer that is good enough. */
  readonly outlasts?: "budget" | "answer";
  /** If set, it is passed over for as long as this does not hold. */
  isDue?(store: SolutionStore): boolean;
  /** Its part of the budget, or null to skip it. */
  allot(budget: Budget, store: SolutionStore): Budget | null;
}

const GREEDY: Stage = { method: greedy, outlasts: "budget", allot: (budget) => budget };

const scaling: Method = {
  name: "scaling",
  onInstance: true,
  start:
    ({ incumbent, record }) =>
    () => {
      const { system, bound } = incumbent;
      record({ kind: "scaling", ...integerWeights(system, bound < Infinity ? bound : simpleBound(system)) });
      return FINISHED;
    },
};

/** They shrink a kernel that is a plain packing. */
export const SHRINKING: readonly Stage[] = [
  { method: presolver("special-cases", solveSpecialCase), allot: shareIfRoom(STAGES.specialCases) },
  // Before the reductions, which gain from it too.
  { method: presolver("renumbering", renumberIfLocal), allot: shareIfRoom(STAGES.renumbering) },
  {
    method: presolver("reductions", reduce),
    allot(budget, store) {
      const wide = store.presolved && isWide(store.presolved.kernel.system);
      return shareIfRoom(wide ? STAGES.wideReductions : STAGES.reductions)(budget, store);
    },
  },
  // After the reductions, since those leave far fewer cliques to list.
  {
    method: presolver("cliques", growElements),
    allot: (budget, store) =>
      shareIfRoom(stepsAhead(budget) > STAGES.longRunSteps ? STAGES.longRunCliques : STAGES.cliques)(
        budget,
        store,
      ),
  },
  {
    method: presolver("easy-components", solveEasyComponents),
    // A large system that the rules could not shrink is one tangle, unless it is a matching.
    allot: (budget, { presolved }) =>
      presolved &&
      (presolved.kernel.simplified ||
        presolved.kernel.system.k <= 2 ||
        presolved.kernel.system.setCount <= FEW_SETS)
        ? budget.share(STAGES.componentShare)
        : null,
  },
];

/** The stages of a run, each list in order. */
export interface Stages {
  readonly opening: readonly Stage[];
  /** They make the kernel, and run again if the store discards it. */
  readonly presolve: readonly Stage[];
  readonly closing: readonly Stage[];
}

export function packingStages(withCertificate: boolean): Stages {
  return {
    opening: [GREEDY],
    presolve: [{ method: scaling, allot: (budget) => budget }, ...SHRINKING],
    closing: withCertificate ? [CERTIFICATE] : [],
  };
}

const CERTIFICATE: Stage = {
  method: certificate,
  outlasts: "answer",
  allot(budget, { original }) {
    const { share, passes, steps } = STAGES.certificate;
    return budget.share(share, passes * passSteps(original.system) + steps);
  },
};

function renumberIfLocal(system: SetSystem, budget: Budget): Kernel {
  return isScattered(system) && isLocal(system) ? renumber(system, budget) : unreduced(system);
}

/** A share of the budget, if that has room for so many passes over the kernel. */
export function shareIfRoom(tuning: {
  readonly share: number;
  readonly passes: number;
  readonly fewestSets: number;
}): Stage["allot"] {
  return (budget, { presolved }) => {
    const system = presolved?.kernel.system;
    const hasRoom =
      system &&
      system.setCount > tuning.fewestSets &&
      stepsAhead(budget) >= tuning.passes * passSteps(system);
    return hasRoom ? budget.share(tuning.share) : null;
  };
}

/** A method that replaces the kernel by a smaller one. If it is interrupted, its next slice goes on from that. */
function presolver(name: string, shrink: (system: SetSystem, budget: Budget) => Kernel): Method {
  return {
    name,
    start:
      ({ incumbent, record }) =>
      ({ budget }) => {
        const kernel = shrink(incumbent.system, budget);
        if (kernel.sets)
          record({
            kind: "kernel",
            kernel,
            sets: fillGreedily(kernel.system, project(kernel, incumbent.sets)),
          });
        return {};
      },
  };
}
