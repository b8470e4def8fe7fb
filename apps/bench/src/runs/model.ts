import type { Series } from "../bench.js";
import type { ModelSubject } from "../models/cases.js";
import { outcomeBy } from "../models/outcome.js";
import type { Measurement } from "../results.js";
import { ROUNDING } from "../statistics.js";
import { THIS_BUILD } from "./build.js";
import { ask } from "./launch.js";
import { PATIENCE_SECONDS } from "./setpack.js";

/** The runs of one of our solvers on a model, with default options. Each reads the file with setpack's own reader. */
export function modelSeries(solver: string, subject: ModelSubject, limits: readonly number[]): Series {
  const run = async (timeLimit: number, seed: number): Promise<Measurement> => {
    const { source } = subject;
    const { claims, stop, ...cost } = await ask<"model">(
      { kind: "model", source, build: THIS_BUILD, algorithm: solver, options: { timeLimit, seed } },
      timeLimit + PATIENCE_SECONDS,
    );
    const outcome = outcomeBy(timeLimit, claims, subject, ROUNDING);
    const isProofLate = outcome.stop === "time" && (stop === "optimal" || stop === "infeasible");
    return { ...outcome, ...cost, stop: isProofLate ? "time" : stop };
  };
  return { solver, limits, run };
}
