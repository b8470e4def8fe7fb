import { Budget } from "@setpack/core/internal";
import type { Cut } from "../../bounds/dual-bound.js";
import { findViolatedCliques } from "../../bounds/violated-cliques.js";
import { resume } from "../../budget/task.js";
import type { Relaxation } from "./relaxation.js";
import { CLIQUE_CUTS } from "./tuning.js";

/** The cliques that the solution of a relaxation violates, as cuts. */
export function cliqueCuts({ system, program, dualBound, fractional }: Relaxation): Cut[] {
  const packing = { shares: program.shares, reducedCosts: dualBound.reducedCosts, fractional };
  const cliques: number[][] = [];
  resume(
    findViolatedCliques(system, packing, CLIQUE_CUTS.tries, cliques),
    new Budget({ work: CLIQUE_CUTS.mostSteps }),
  );
  return cliques.map((sets) => ({
    sets: Int32Array.from(sets),
    factors: new Float64Array(sets.length).fill(1),
    limit: 1,
  }));
}
