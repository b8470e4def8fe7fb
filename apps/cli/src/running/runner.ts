import type { Instance, Progress } from "@setpack/core";
import { refuseConstraints } from "@setpack/core/internal";
import type { ModelSolveResult } from "@setpack/solver";
import type { SolvingFlags } from "../flags/solving.js";
import { LiveLine } from "../terminal/live-line.js";
import { warn } from "../terminal/streams.js";
import { termsOf } from "../wording/terms.js";
import { startEngine, type RunSettings } from "./engine-thread.js";
import { catchInterruption } from "./interruption.js";

/** The limit of a named algorithm that is given neither time nor work. `auto` has the same of its own. */
const DEFAULT_SECONDS = 10;

export function timeLimitOf({ time, work }: Pick<SolvingFlags, "time" | "work">): number {
  return time ?? (work === undefined ? DEFAULT_SECONDS : Infinity);
}

export type Outcome = ModelSolveResult<string>;
type Search = (instance: Instance<string>, settings: RunSettings) => Promise<Outcome>;

/** Runs a search with the live line, until it ends or Ctrl-C ends it. */
export type Runner = (
  instance: Instance<string>,
  start?: string[],
  onProgress?: (progress: Progress) => void,
) => Promise<Outcome>;

/** Loads the algorithm that the flags name. Call it beside the reading, so that loading takes none of the run's time. */
export async function prepareRunner(flags: SolvingFlags, certificate = false): Promise<Runner> {
  const { algorithm, time, work, gap, seed, threads, stats, scale, claws, cycles, size, exponent } = flags;
  let search: Search;
  if (algorithm === "auto") {
    const { solveAsync } = await import("@setpack/solver");
    search = (instance, settings) =>
      solveAsync(
        { sets: instance },
        { ...settings, timeLimit: time, threads, certificate, stats, onWarning: warn },
      );
  } else {
    const engine = await startEngine(algorithm);
    const timeLimit = timeLimitOf(flags);
    search = async (instance, settings) => {
      refuseConstraints(instance, `--algorithm ${algorithm}`);
      const result = await engine(instance, { ...settings, timeLimit, scale, claws, cycles, size, exponent });
      return { ...result, feasible: true };
    };
  }

  return async (instance, start, listener) => {
    const line = new LiveLine(termsOf(instance));
    const onProgress = (progress: Progress): void => {
      line.update(progress);
      listener?.(progress);
    };
    try {
      return await search(instance, { work, gap, seed, start, signal: catchInterruption(), onProgress });
    } finally {
      line.close();
    }
  };
}
