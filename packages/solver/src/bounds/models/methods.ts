import type { ConstrainedSystem } from "@setpack/core/internal";
import { resume, type Task } from "../../budget/task.js";
import { passSteps } from "../../budget/work-estimate.js";
import { DualSimplex } from "../simplex/dual-simplex.js";
import { FINISHED, programMethod, type Method } from "../../method/method.js";
import { rowsOf } from "../../presolve/models/integer-program.js";
import { withRows, type Program } from "../../program/program.js";
import { SIGNED_DESCENT } from "../tuning.js";
import { ProgramBound } from "./program-bound.js";
import { SignedDescent } from "./signed-descent.js";

/** What a stage of so many sweeps costs, in passes. */
export const passesPerSignedStage = (sweeps: number): number => 2 + 3 * sweeps;

/** Prices a program, a stage at a time. The first slice's effort sets the sweeps of a stage. */
export const signedPrices = programMethod("signed-prices", ({ program, incumbent, record }) => {
  let descent: SignedDescent | undefined;
  let stage: Task | undefined;
  return ({ effort, budget }) => {
    const { firstSweeps, fewestSweeps } = SIGNED_DESCENT;
    const sweeps = Math.floor((effort / passSteps(program) - passesPerSignedStage(0)) / 3);
    descent ??= new SignedDescent(program, Math.max(fewestSweeps, Math.min(firstSweeps, sweeps)));
    if (!resume((stage ??= descent.runStage(incumbent.weight)), budget).done) return {};
    stage = undefined;
    const { bound, best, guide, converged, finished } = descent;
    const fall = incumbent.bound - bound;
    record({ kind: "prices", best, guide: guide.slice() });
    incumbent.tighten(bound);
    return { finished, descent: { converged, fall } };
  };
});

/** Prices a model as given, so that its bound can be checked without the reductions. The simplex method ends the job if it can. */
export const modelCertificate: Method = {
  name: "model-certificate",
  onInstance: true,
  start:
    ({ incumbent, record }) =>
    ({ budget }) => {
      const { system, rows } = rowsOf(incumbent.system as ConstrainedSystem);
      const program = withRows(system, rows);
      const descent = new SignedDescent(program);
      const rough = budget.share(1 / 2);
      while (!descent.finished && resume(descent.runStage(incumbent.weight), rough).done);
      const simplex = new DualSimplex(program, false);
      simplex.load(new Uint8Array(program.setCount));
      resume(simplex.solve(), budget);
      const isLower = new ProgramBound(program).update(simplex.prices()) < descent.bound;
      record({
        kind: "certificate",
        prices: payable(
          program,
          isLower ? simplex.prices() : descent.best,
          incumbent.system as ConstrainedSystem,
        ),
      });
      return FINISHED;
    },
};

/** A program pays a positive price on the total of a row at most, and a certificate on its max. Zero does as well as either. */
function payable({ upper }: Program, prices: Float64Array, { constraints }: ConstrainedSystem): Float64Array {
  return prices.map((price, row) => (price > 0 && upper[row] < constraints.max[row] ? 0 : price));
}
