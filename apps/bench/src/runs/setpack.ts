import type { Series, Subject } from "../bench.js";
import { stopOf, type Ceiling } from "../ceiling.js";
import { checkClaims, weighIds } from "../check.js";
import type { Measurement } from "../results.js";
import { sum } from "../statistics.js";
import { THIS_BUILD, type Build } from "./build.js";
import type { LoopJob, SetpackJob } from "./job.js";
import { ask } from "./launch.js";
import { loadBatch } from "./source.js";

/** A run that is this far past its limit counts as failed. */
export const PATIENCE_SECONDS = 30;

export interface SetpackRun extends Pick<SetpackJob, "algorithm" | "options" | "cancelAt"> {
  readonly build?: Build;
  readonly ceiling?: Ceiling;
  /** The traces that the report needs. */
  readonly keep?: readonly ("weights" | "bounds")[];
}

/** Runs one of our algorithms in a fresh process, and checks all that it claims. */
export async function measureSetpack(subject: Subject, run: SetpackRun): Promise<Measurement> {
  const {
    algorithm,
    options,
    ceiling,
    cancelAt = { weight: ceiling?.weight },
    keep = [],
    build = THIS_BUILD,
  } = run;
  const { result, seconds, readSeconds, megabytes, ...traces } = await ask<"setpack">(
    { kind: "setpack", source: subject.source, build, algorithm, options, cancelAt },
    options.timeLimit + PATIENCE_SECONDS,
  );
  const weight = weighIds(subject.instance, result.selected);
  checkClaims(result, weight, subject);
  const { bound, optimal, ratio, stats } = result;
  return {
    stop: stopOf(weight, result.stop, ceiling),
    ...{ seconds, weight, bound, optimal, ratio, readSeconds, megabytes, stats },
    ...Object.fromEntries(keep.map((name) => [name, traces[name]])),
  };
}

/** The runs of one of our solvers with default options, each with its weight over time. */
export function setpackSeries(
  solver: string,
  subject: Subject,
  limits: readonly number[],
  ceiling?: Ceiling,
): Series {
  return {
    solver,
    limits,
    run: (timeLimit, seed) =>
      measureSetpack(subject, {
        algorithm: solver,
        options: { timeLimit, seed },
        ceiling,
        keep: ["weights"],
      }),
  };
}

/** Solves a batch in one fresh process, and checks every answer. Weight, bound and time are totals. */
export async function measureLoop(loop: Omit<LoopJob, "kind">): Promise<Measurement> {
  const { results, seconds, megabytes } = await ask<"loop">({ ...loop, kind: "loop" }, PATIENCE_SECONDS);
  const weights = (await loadBatch(loop.batch)).map((instance, index) => {
    const weight = weighIds(instance, results[index].selected);
    checkClaims(results[index], weight, {});
    return weight;
  });
  const optimal = results.every((result) => result.optimal);
  const bound = sum(results.map((result) => result.bound));
  return { stop: optimal ? "optimal" : "complete", seconds, weight: sum(weights), bound, optimal, megabytes };
}
