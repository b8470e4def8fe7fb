import type { Budget } from "@setpack/core/internal";
import { resume } from "../../budget/task.js";
import type { Priced } from "../../search/models/core.js";
import type { PartSolver } from "../../search/models/neighbourhoods.js";
import { BestSolution } from "./goal.js";
import { prove } from "./prove.js";
import { PART_PROVER } from "./tuning.js";

/** Searches neighbourhoods by branch and cut. Their size adapts to what it can solve, and its effort grows while it finds nothing. */
export class PartProver implements PartSolver {
  private sets = PART_PROVER.firstSets;
  private steps = PART_PROVER.steps;

  size(): number {
    return this.sets;
  }

  solve({ program }: Priced, least: number, budget: Budget): Int32Array | null {
    const { growth, easyShare, easyGrowth, shrinkage, fewestSets, steps, patience } = PART_PROVER;
    const before = budget.steps;
    const best = new BestSolution(program, least - 1);
    const { done } = resume(prove(program, best, { roots: 0 }), budget.slice(this.steps));
    if (budget.exhausted()) return best.sets;
    const rise = budget.steps - before < easyShare * this.steps ? easyGrowth : growth;
    this.sets = done
      ? rise * Math.min(this.sets, program.setCount + 1)
      : Math.max(fewestSets, this.sets / shrinkage);
    this.steps = best.weight > least ? Math.max(steps, this.steps / growth) : this.steps * patience;
    return best.sets;
  }
}
