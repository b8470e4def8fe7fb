import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Series } from "../bench.js";
import type { ModelSubject } from "../models/cases.js";
import { outcomeBy, PEER_TOLERANCE } from "../models/outcome.js";
import type { Measurement } from "../results.js";
import { stopwatch } from "../runs/job.js";
import { LOADING_SECONDS } from "../runs/launch.js";
import { allowedSeconds } from "../statistics.js";
import { cbcClaims, type TimedLine } from "./cbc-log.js";

/** CBC gives its solution only when it ends by itself, so it may stay this long past its allowance to hand it in. */
const GRACE_SECONDS = 1;

/** In a pipe CBC holds its log back, and then no line could be timed. */
const LINE_BY_LINE = ["stdbuf", "-oL"] as const;

export interface Cbc {
  readonly program: string;
  readonly version: string;
}

/** The program in `$CBC` or on the `PATH`, if it runs. */
export function findCbc(): Cbc | undefined {
  const [command, flag] = LINE_BY_LINE;
  const program = process.env.CBC || "cbc";
  const { stdout } = spawnSync(command, [flag, program, "-quit"], { encoding: "utf8" });
  const version = /^Version: (\S+)/m.exec(stdout ?? "")?.[1];
  return version === undefined ? undefined : { program, version };
}

/** CBC paces its heuristics by its limit, and gives only its last solution, so each limit has a run of its own. */
export function cbcSeries(cbc: Cbc, subject: ModelSubject, limits: readonly number[]): Series {
  const run = async (limit: number): Promise<Measurement> => {
    const { log, solution } = await execute(cbc, subject.mpsPath, limit);
    const outcome = outcomeBy(limit, cbcClaims(log, solution, limit), subject, PEER_TOLERANCE);
    return { ...outcome, version: cbc.version };
  };
  return { solver: "cbc", limits, deterministic: true, run };
}

/** The log starts, and the clock with it, where CBC says that it has read the model. Its own limit starts there too. */
async function execute(
  { program }: Cbc,
  path: string,
  limit: number,
): Promise<{ log: TimedLine[]; solution?: string }> {
  const [command, flag] = LINE_BY_LINE;
  const solutionPath = `${path}.solution`;
  const flags = ["-timeMode", "elapsed", "-seconds", String(limit), "-ratioGap", "0"];
  rmSync(solutionPath, { force: true });
  const child = spawn(command, [flag, program, path, ...flags, "-solve", "-solution", solutionPath], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const end = (): void => void child.kill("SIGKILL");
  const log: TimedLine[] = [];
  let elapsed: (() => number) | undefined;
  let timer = setTimeout(end, 1000 * LOADING_SECONDS);
  process.on("exit", end);
  createInterface({ input: child.stdout }).on("line", (text) => {
    if (!elapsed && text.endsWith(" read with 0 errors")) {
      elapsed = stopwatch();
      clearTimeout(timer);
      timer = setTimeout(end, 1000 * (allowedSeconds(limit) + GRACE_SECONDS));
    }
    if (elapsed) log.push({ seconds: elapsed(), text });
  });
  try {
    const [status, signal] = await once(child, "close");
    if (!elapsed) throw new Error("CBC could not read the model");
    if (status === 0) return { log, solution: readFileSync(solutionPath, "latin1") };
    if (child.killed) return { log };
    throw new Error(`CBC ended with ${signal ?? `status ${status}`}`);
  } finally {
    clearTimeout(timer);
    process.off("exit", end);
  }
}
